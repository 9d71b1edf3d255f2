#include "config/mode_rules.hpp"
#include "config/monitor.hpp"
#include "fuzz.hpp"
#include "helpers/edids.hpp"

namespace tfpgen::fuzz {
namespace {

void try_file(std::string_view file) {
  Diagnostics diagnostics;
  config::Report report(diagnostics);
  const auto monitor = config::parse_monitor(file, {.kind = config::Value::Kind::text}, report);
  require_value_or_error(monitor.has_value(), diagnostics);
  if (!monitor) return;
  require(printable(monitor->name) == monitor->name, "its name is plain text");
  require(monitor->bytes.size() == std::size_t{128} * (monitor->bytes[126] + 1) ||
              monitor->bytes[128] == 2,
          "it has the blocks that it promises");
  for (const config::Mode& mode : monitor->modes) {
    require(config::timing_faults(mode.pixel_clock.in_mhz(), mode.horizontal, mode.vertical,
                                  mode.interlaced)
                .empty(),
            "each of its modes can be sent");
  }
}

}  // namespace

void try_input(std::string_view input) {
  try_file(input);
  // Few changes leave a checksum right, so the input is also laid over a sound EDID.
  std::string edid = test::television_edid();
  for (std::size_t at = 0; at + 1 < input.size(); at += 2)
    edid[static_cast<std::uint8_t>(input[at])] = input[at + 1];
  try_file(test::with_checksums(edid));
}

}  // namespace tfpgen::fuzz
