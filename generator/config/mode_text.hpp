// The timings in what people paste: modelines, and what Linux's tools and files have in their
// place.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "config/mode.hpp"
#include "config/mode_names.hpp"
#include "support/codes.hpp"

namespace tfpgen::config {

struct BadMode : std::runtime_error {
  BadMode(Code kind, const std::string& message, std::string way_forward)
      : std::runtime_error(message), code(kind), help(std::move(way_forward)) {}

  Code code;
  std::string help;
};

// Not yet held to any limit.
struct PastedTimings {
  double mhz = 0;
  Axis horizontal;
  Axis vertical;  // with interlace, the blanking of both fields added up, as in a modeline
  bool interlaced = false;
  double slack_hz = 0;  // how far the text's unit may have moved the clock
};

// Nothing if the text has none of the forms. Throws BadMode if it starts as one and goes wrong.
std::optional<PastedTimings> pasted_timings(std::string_view text);

// "cvt 1024x600@60", "cvt-rb ...", `cvt`'s own command line, or a Raspberry Pi's hdmi_cvt. Throws
// likewise.
std::optional<ModeName> cvt_request(std::string_view text);

}  // namespace tfpgen::config
