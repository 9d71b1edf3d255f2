#include "check/avi_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "check/reference.hpp"
#include "check/timing_text.hpp"
#include "config/mode_table.hpp"

namespace tfpgen::check {
namespace {

using model::hdmi::Rule;

// Modes with one raster are a factor of two apart, and a PLL may be a few percent off.
constexpr double vic_clock_tolerance = 0.1;

bool is_among(int vic, std::initializer_list<int> vics) {
  return std::ranges::count(vics, vic) != 0;
}

bool allows_repetition(int vic, int repetition) {
  if (is_among(vic, {6, 7, 8, 9, 21, 22, 23, 24, 44, 45, 50, 51, 54, 55, 58, 59}))
    return repetition == 1;
  // These wide modes leave it to the source.
  return repetition == 0 ||
         is_among(vic, {10, 11, 12, 13, 14, 15, 25, 26, 27, 28, 29, 30, 35, 36, 37, 38});
}

void judge_vic(int vic, const config::Mode& shown, const HdmiExpectation& expected,
               model::hdmi::Findings& findings) {
  const auto find = [&](const std::string& text) {
    findings.add(Rule::vic, fmt::format("the AVI InfoFrame has VIC {}, {}", vic, text));
  };
  if (expected.vic && vic != *expected.vic) return find(fmt::format("not {}", *expected.vic));
  if (vic == 0) {
    if (const int own = config::vic_of(shown); own != 0 && !expected.vic)
      find(fmt::format("and the timing is that of VIC {}", own));
    return;
  }
  const auto named = config::cta_mode(vic);
  if (!named) return find("which is no mode of a single link that tfpgen knows");
  const bool has_size = named->horizontal.active == shown.horizontal.active &&
                        named->vertical.active == shown.vertical.active;
  const double error = shown.pixel_clock.in_hz() / named->pixel_clock.in_hz() - 1;
  if (!has_size || std::abs(error) > vic_clock_tolerance)
    return find(fmt::format("which is {}, and the link has {}", named->name, shown.name));
  const std::string difference = timing_difference(timing_of(shown), timing_of(*named));
  if (difference.empty() || expected.loose_timing) return;
  find(fmt::format("and the timing is not that of {}: {}", named->name,
                   difference.substr(0, difference.find('\n'))));
}

}  // namespace

void judge_avi(const model::hdmi::Avi& avi, const config::Mode& shown,
               const HdmiExpectation& expected, model::hdmi::Findings& findings) {
  const auto find = [&](Rule rule, const std::string& text) {
    findings.add(rule, "the AVI InfoFrame " + text);
  };
  const auto range_name = [](bool limited) { return limited ? "limited" : "full"; };
  judge_vic(avi.vic, shown, expected, findings);
  if ((avi.aspect == 2 && is_among(avi.vic, {1, 2, 6, 17, 21})) ||
      (avi.aspect == 1 && is_among(avi.vic, {3, 4, 5, 7, 16, 18, 19, 20, 22, 31, 32, 33, 34}))) {
    find(Rule::vic, fmt::format("says {}, which is not the shape of VIC {}",
                                avi.aspect == 1 ? "4:3" : "16:9", avi.vic));
  }
  const int width = shown.horizontal.active;
  const int height = shown.vertical.active;
  if (expected.generated && avi.vic == 0 &&
      ((avi.aspect == 1 && 3 * width != 4 * height) ||
       (avi.aspect == 2 && 9 * width != 16 * height))) {
    find(Rule::vic, fmt::format("says {}, which is not the shape of {}x{}",
                                avi.aspect == 1 ? "4:3" : "16:9", width, height));
  }
  if (avi.vic != 0 && !allows_repetition(avi.vic, avi.repetition)) {
    find(Rule::repetition, fmt::format("has PR {}, and VIC {} needs {}", avi.repetition, avi.vic,
                                       allows_repetition(avi.vic, 0) ? 0 : 1));
  } else if (shown.horizontal.active % (avi.repetition + 1) != 0) {
    find(Rule::repetition, fmt::format("has PR {}, and a line has {} pixels", avi.repetition,
                                       shown.horizontal.active));
  }
  if (expected.limited && avi.is_limited() != *expected.limited) {
    find(Rule::range, fmt::format("comes to {} range, by Q {} and VIC {}, and the picture is {}",
                                  range_name(avi.is_limited()), avi.range, avi.vic,
                                  range_name(*expected.limited)));
  }
  if (expected.selects_range == false && avi.is_limited() != (avi.vic > 1)) {
    find(Rule::range, fmt::format("has Q {}, against the default of VIC {}, and the monitor's "
                                  "EDID does not set QS",
                                  avi.range, avi.vic));
  }
  if (avi.colour != 0) find(Rule::colour, "says YCbCr, and frame.png shows the lanes as RGB");
}

std::vector<Diagnostic> picture_doubts(const model::hdmi::Avi& avi, const model::Frame& frame,
                                       const config::Config& config) {
  std::vector<Diagnostic> doubts;
  const auto doubt = [&](Code code, const std::string& message, const std::string& help) {
    doubts.push_back({config.file, "/source", code, message, help, "", Severity::warning});
  };
  const auto is_beyond = [](std::uint32_t pixel) {
    return std::ranges::any_of(std::array{0, 8, 16}, [&](int shift) {
      const std::uint32_t value = pixel >> shift & 0xFF;
      return value < 16 || value > 235;
    });
  };
  if (avi.colour == 0 && avi.is_limited() && std::ranges::any_of(frame.pixels, is_beyond)) {
    doubt(Code::rgb_range,
          fmt::format("a TV takes VIC {} with Q {} as 16 to 235, and the picture has values "
                      "beyond those; frame.png shows them clipped",
                      avi.vic, avi.range),
          "send 16 + 219 v / 255, or Q = 2 to a monitor whose EDID sets QS");
  }
  const auto step = static_cast<std::size_t>(avi.repetition) + 1;
  for (std::size_t index = 0; step > 1 && index < frame.pixels.size(); ++index) {
    if (frame.pixels[index] == frame.pixels[index - index % step]) continue;
    doubt(
        Code::odd_packet,
        fmt::format(
            "the AVI InfoFrame says that each pixel is sent {} times, and the copies differ", step),
        "a TV keeps one of them; hold each pixel for that many clocks");
    break;
  }
  return doubts;
}

}  // namespace tfpgen::check
