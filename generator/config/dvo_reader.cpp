#include "config/dvo_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tfpgen::config {
namespace {

void read_format(const Value& root, Config& config, Report& report) {
  const Value& code = root["input_format"];
  const Value& range = root["input_range"];
  InputFormat& format = config.format;
  format.code = code.integer();
  format.limited = range.usable() ? range.is("limited") : format.has_embedded_syncs();
  config.ycrcb = !root["ycrcb"].is("false");
  if (format.has_embedded_syncs() && !format.limited) {
    report.error(range, Code::conflict,
                 fmt::format("format {} keeps 0 and 255 for its sync codes, so its range is not {}",
                             format.code, range.shown()),
                 R"(write "limited", or remove this key)");
  }
  if (format.is_rgb() && !format.limited) return;
  const Value& culprit = format.is_rgb() ? range : code;
  const std::string what = fmt::format("{}: {}", culprit.key, culprit.shown());
  if (!config.ycrcb) {
    report.error(culprit, Code::conflict,
                 what + R"( needs the colour conversion that "ycrcb": false leaves out)",
                 "remove one of the two keys");
  }
  if (config.source == Source::user) {
    report.error(culprit, Code::conflict,
                 what + " does not fit your design, which gives full-range RGB",
                 R"(remove this key, or write "source": "pattern" or "pins")");
  }
}

void fit_mode_to_format(const Value& root, Config& config, Report& report) {
  const InputFormat& format = config.format;
  const Value& mode = root["mode"];
  if (!mode.given() && format.one_byte_a_clock()) {
    config.mode = *std::ranges::find_if(built_in_modes(), &Mode::doubled);
  }
  if (config.mode.name.empty() || !format.is_422()) return;
  const int group = format.one_byte_a_clock() ? 4 : 2;
  const int width = config.mode.horizontal.active;
  if (format.has_embedded_syncs() && !config.mode.doubled) {
    report.error(mode, Code::conflict,
                 fmt::format("the embedded syncs of format {} cannot make {}", format.code,
                             config.mode.name),
                 "write 720x480i or 720x576i, or choose an input_format from 0 to 11");
  } else if (width % group != 0 || width < 4 * group) {
    report.error(mode, Code::conflict,
                 fmt::format("format {} sends groups of {} clocks, and a line of {} has {}",
                             format.code, group, config.mode.name, width),
                 "give a line four or more whole groups, or choose an input_format from 0 to 7");
  }
}

}  // namespace

std::string InputFormat::text() const {
  const char* colour = is_rgb() ? "RGB" : is_422() ? "YCrCb 4:2:2" : "YCrCb 4:4:4";
  return fmt::format("format {}: {} in the {} range, {}{}", code, colour,
                     limited ? "limited" : "full",
                     one_byte_a_clock() ? "one byte a clock" : "on both edges",
                     has_embedded_syncs() ? ", with embedded syncs" : "");
}

void read_dvo_keys(const Value& root, Config& config, Report& report) {
  config.bus_width = 12;
  config.edge = Edge::rising;
  config.address_from_a0 = !root["i2c_address_strap"].given();
  read_format(root, config, report);
  fit_mode_to_format(root, config, report);
}

}  // namespace tfpgen::config
