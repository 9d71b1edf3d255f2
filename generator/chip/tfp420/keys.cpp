#include "chip/tfp420/keys.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tfpgen::chip::tfp420 {
namespace {

using config::Config;
using config::InputFormat;
using config::Report;
using config::Shape;
using config::Value;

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
  if (config.source == config::Source::user) {
    report.error(culprit, Code::conflict,
                 what + " does not fit your design, which gives full-range RGB",
                 R"(remove this key, or write "source": "pattern" or "pins")");
  }
}

void fit_mode_to_format(const Value& root, Config& config, Report& report) {
  const InputFormat& format = config.format;
  const Value& mode = root["mode"];
  if (!mode.given() && format.one_byte_a_clock()) {
    config.mode = *std::ranges::find_if(config::built_in_modes(), &config::Mode::doubled);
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

config::KeyGroup own_keys() {
  return {
      "TFP420",
      {{"input_format", Shape::integer(0, last_format),
        "TFP420: the FMT code of the test card and of start_enabled. 0-3: RGB. 4-7: YCrCb 4:4:4. "
        "8-11: 4:2:2. 12, 13: 4:2:2 with embedded syncs. Default: 0."},
       {"input_range", Shape::choice({"full", "limited"}),
        "TFP420: RGBF, likewise. Default: limited with embedded syncs, else full."},
       {"ycrcb", Shape::boolean(),
        "TFP420: build colour conversion and formats 4-13. Default: true."}}};
}

void read_keys(const config::Reading& reading) {
  const Value& root = reading.root;
  Config& config = reading.config;
  config.control = config::Control::i2c;
  config.bus_width = 12;
  config.edge = config::Edge::rising;
  config.address_from_a0 = !root["i2c_address_strap"].given();
  read_format(root, config, reading.report);
  fit_mode_to_format(root, config, reading.report);

  if (!root["control"].is("i2c")) reading.refuse("control", "it has no straps, only I2C");
  if (!root["bus_width"].is("12")) reading.refuse("bus_width", "it has 12 data pins");
  if (!root["edge"].is("rising"))
    reading.refuse("edge", "input_format chooses what each edge carries");
  if (config.hdcp_stub)
    reading.refuse("hdcp_stub", "the stub is built for the TFP410's family only");
}

}  // namespace tfpgen::chip::tfp420
