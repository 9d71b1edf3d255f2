#include "config/mode_reader.hpp"
#include "fuzz.hpp"

void tfpgen::fuzz::try_input(std::string_view input) {
  Diagnostics diagnostics;
  config::Report report(diagnostics);
  config::Value value{.kind = config::Value::Kind::text, .text = std::string(input)};
  static const config::Shape shape = config::mode_shape();
  config::conform(value, shape, report);
  const auto mode = config::read_mode(value, report);
  require_value_or_error(mode.has_value(), diagnostics);
  if (!mode) return;
  require(mode->pixel_clock.in_hz() > 0, "the pixel clock runs");
  for (const auto& axis : {mode->horizontal, mode->vertical}) {
    require(axis.active > 0 && axis.sync > 0 && axis.front >= 0 && axis.back >= 0,
            "the timings are in order");
  }
}
