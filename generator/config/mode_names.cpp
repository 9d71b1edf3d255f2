#include "config/mode_names.hpp"

#include <libxcvt/libxcvt.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <map>
#include <memory>

#include "config/mode_table.hpp"
#include "config/shape.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

constexpr double usual_hertz = 60;
constexpr int longest_side = 8192;
constexpr double slowest_cvt_hertz = 10;
constexpr double fastest_cvt_hertz = 500;

bool drop_suffix(std::string& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text.resize(text.size() - suffix.size());
  text.erase(text.find_last_not_of("@_-") + 1);
  return true;
}

int side_length(const std::string& digits) {
  if (digits.find_first_not_of("0123456789") != std::string::npos) return 0;
  const double length = parse_number(digits).value_or(0);
  return length <= longest_side ? static_cast<int>(length) : 0;
}

// Doubled pixels may be counted once or twice.
bool has_size(const Mode& mode, const ModeName& name) {
  const int width = mode.horizontal.active;
  return name.height == mode.vertical.active &&
         (name.width == width || (mode.doubled && name.width == width / 2));
}

// 640x480@72 runs at 72.8 Hz, and answers to both.
bool has_rate(const Mode& mode, double hertz) {
  const double actual = std::round(mode.refresh_hz());
  const double named = parse_mode_name(mode.name).value_or(ModeName{}).hertz.value_or(actual);
  return std::abs(hertz - actual) < 0.5 || std::abs(hertz - named) < 0.5;
}

}  // namespace

std::optional<ModeName> parse_mode_name(std::string_view text) {
  static const std::map<std::string, std::string> sizes{
      {"vga", "640x480"},    {"svga", "800x600"},    {"xga", "1024x768"}, {"sxga", "1280x1024"},
      {"uxga", "1600x1200"}, {"wuxga", "1920x1200"}, {"480", "720x480"},  {"576", "720x576"},
      {"720", "1280x720"},   {"1080", "1920x1080"}};
  std::string plain = lower_case(join(words(text), " "));
  plain = replace_all(replace_all(plain, "\u00d7", "x"), "*", "x");
  plain = replace_all(replace_all(plain, " x", "x"), "x ", "x");
  plain = replace_all(plain, " ", "_");
  ModeName name;
  name.reduced = drop_suffix(plain, "rb");
  drop_suffix(plain, "hz");
  const auto size_end = std::min(plain.find_first_of("pi@_-"), plain.size());
  const auto rate_start = std::min(plain.find_first_not_of("pi@_-", size_end), plain.size());
  std::string size = plain.substr(0, size_end);
  std::string rate = plain.substr(rate_start);
  name.interlaced = drop_suffix(rate, "i") || plain.find('i', size_end) < rate_start;
  name.hertz = parse_number(rate);
  if (const auto known = sizes.find(size); known != sizes.end()) size = known->second;
  const auto sides = split(size, 'x');
  if (sides.size() != 2 || (!rate.empty() && !name.hertz)) return std::nullopt;
  name.width = side_length(sides[0]);
  name.height = side_length(sides[1]);
  if (name.width == 0 || name.height == 0) return std::nullopt;
  return name;
}

std::optional<Mode> mode_named(const ModeName& name, std::span<const Mode> modes) {
  const auto distance = [](const Mode& mode) {
    return std::abs(std::round(mode.refresh_hz()) - usual_hertz);
  };
  std::optional<Mode> found;
  for (const Mode& mode : modes) {
    if (!has_size(mode, name) || mode.interlaced != name.interlaced) continue;
    if (name.reduced && !mode.name.ends_with("rb")) continue;
    if (name.hertz && !has_rate(mode, *name.hertz)) continue;
    if (!found || distance(mode) < distance(*found)) found = mode;
  }
  return found;
}

std::optional<Mode> cvt_mode(const ModeName& name) {
  const double hertz = name.hertz.value_or(usual_hertz);
  if (name.interlaced || hertz < slowest_cvt_hertz || hertz > fastest_cvt_hertz ||
      std::min(name.width, name.height) < 1 || std::max(name.width, name.height) > longest_side)
    return std::nullopt;
  const std::unique_ptr<libxcvt_mode_info, void (*)(void*)> made(
      libxcvt_gen_mode_info((name.width + 7) / 8 * 8, name.height, static_cast<float>(hertz),
                            name.reduced, false),
      std::free);
  if (!made) return std::nullopt;
  const auto axis = [&](auto active, int start, int end, int total, libxcvt_mode_flags positive) {
    return axis_between(static_cast<int>(active), start, end, total,
                        (made->mode_flags & positive) != 0);
  };
  return make_mode(Frequency::hz(static_cast<std::int64_t>(made->dot_clock) * 1000),
                   axis(made->hdisplay, made->hsync_start, made->hsync_end, made->htotal,
                        LIBXCVT_MODE_FLAG_HSYNC_POSITIVE),
                   axis(made->vdisplay, made->vsync_start, made->vsync_end, made->vtotal,
                        LIBXCVT_MODE_FLAG_VSYNC_POSITIVE));
}

std::vector<std::string> names_of(std::span<const Mode> modes) {
  std::vector<std::string> names;
  for (const Mode& mode : modes) names.push_back(mode.name);
  return names;
}

}  // namespace tfpgen::config
