#include "check/transmitter/source/source_warnings.hpp"

#include <fmt/core.h>

#include "check/reference.hpp"
#include "plan/window.hpp"

namespace tfpgen::check::tx {

Diagnostic one_colour_warning(const config::Config& config, std::uint32_t colour) {
  return {
      config.file, "/source", Code::one_colour,
      fmt::format("every pixel of frame.png is {:06X}{}", colour, colour == 0 ? ", black" : ""),
      fmt::format("if {} should show more, look at its reset, its memory files and what drives r, "
                  "g and b; `check --frames N` shows later frames",
                  config.user_source.top)};
}

Diagnostic pll_warning(const config::Config& config, const std::string& remark) {
  return {config.file,
          "/source",
          Code::odd_pll,
          remark,
          "it works on many boards; a smaller input divider is safer",
          "",
          Severity::warning};
}

std::optional<Diagnostic> loose_timing_warning(const plan::Design& design,
                                               const model::Timing& seen) {
  const config::Config& config = design.config;
  if (!config.user_source.loose || seen == timing_of(config.mode)) return std::nullopt;
  const config::Mode sent = mode_of(seen, design.pixel_clock());
  return Diagnostic{config.file, "/source/timing", Code::loose_timing,
                    fmt::format("the timing is not quite that of {}: it is {}, at {:.2f} Hz",
                                config.mode.name, config::modeline_of(sent), sent.refresh_hz()),
                    "most monitors take it; if yours does not, give " + config.user_source.top +
                        " the standard timing, " + config::modeline_of(config.mode)};
}

std::optional<Diagnostic> window_warning(const plan::Design& design,
                                         const model::ColourExtent& colour) {
  const config::Config& config = design.config;
  const model::Timing window = timing_of(plan::source_mode(design));
  const int x =
      colour.across().move_for(window.horizontal.active_start(), window.horizontal.active);
  const int y = colour.down().move_for(window.vertical.active_start(), window.vertical.active);
  if (x == 0 && y == 0) return std::nullopt;
  const auto& offset = config.user_source.offset;
  const int left = colour.across().first - window.horizontal.active_start();
  const int top = colour.down().first - window.vertical.active_start();
  return Diagnostic{
      config.file, "/source/offset", Code::outside_window,
      fmt::format(
          "{} shows colour outside the window that stands in for its DE, and that part is lost: "
          "x runs from {} to {} and y from {} to {}",
          config.user_source.top, left, left + colour.across().size() - 1, top,
          top + colour.down().size() - 1),
      fmt::format(R"(write "offset": [{}, {}] in "source")", offset[0] + x, offset[1] + y)};
}

}  // namespace tfpgen::check::tx
