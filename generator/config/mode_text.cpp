#include "config/mode_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include "config/shape.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

constexpr std::size_t modeline_positions = 8;
constexpr std::size_t pi_timings_numbers = 16;  // and an aspect ratio, which changes nothing

[[noreturn]] void refuse_double_scan() {
  throw BadMode(Code::unsupported_mode, "this mode is double-scanned",
                "choose a mode that sends each line once a frame");
}

int whole_count(double number) {
  if (number < 0 || number > 1e6 || number != std::floor(number)) {
    throw BadMode(Code::bad_modeline, fmt::format("{} is not a number of pixels or lines", number),
                  "write whole numbers for all but the clock");
  }
  return static_cast<int>(number);
}

// The text in lower case, as words. Comments and asides go, and a quoted name becomes one word.
class PastedWords {
 public:
  explicit PastedWords(std::string_view text) {
    static const std::vector<std::pair<std::string_view, std::string_view>> asides{
        {"/*", "*/"}, {"//", "\n"}, {"#", "\n"}, {"\"", "\""}, {"'", "'"}, {"(", ")"}, {"[", "]"}};
    // modetest numbers its modes with #, and fbset's comment may have lost its line's end.
    const bool has_comments =
        text.find("flags:") == std::string::npos && text.find("geometry") == std::string::npos;
    std::string plain;
    while (!text.empty()) {
      const auto aside = std::ranges::find_if(asides, [&](const auto& one) {
        return text.starts_with(one.first) && (has_comments || one.first != "#");
      });
      if (aside == asides.end()) {
        plain += std::string_view("=<>,:{}").find(text[0]) == std::string::npos ? text[0] : ' ';
        text.remove_prefix(1);
        continue;
      }
      const auto end = std::min(text.find(aside->second, aside->first.size()), text.size());
      plain += aside->first == aside->second ? " name " : " ";
      text.remove_prefix(std::min(end + aside->second.size(), text.size()));
    }
    all = words(replace_all(replace_all(lower_case(plain), ";", " ; "), "\u00a0", " "));
  }

  [[nodiscard]] std::size_t find(std::string_view word, std::size_t from = 0) const {
    while (from < all.size() && all[from] != word) ++from;
    return from;
  }
  [[nodiscard]] bool has(std::string_view word) const { return find(word) < all.size(); }
  [[nodiscard]] bool has(std::string_view word, std::string_view next) const {
    return find(word) + 1 < all.size() && all[find(word) + 1] == next;
  }

  [[nodiscard]] std::vector<double> numbers_from(std::size_t at) const {
    std::vector<double> numbers;
    for (; at < all.size(); ++at) {
      const auto number = parse_number(all[at]);
      if (!number) break;
      numbers.push_back(*number);
    }
    return numbers;
  }

  // At least `count` numbers that follow a word, which stands once.
  [[nodiscard]] std::vector<double> after(const std::string& word, std::size_t count) const {
    require_one(word);
    auto numbers = numbers_from(find(word) + 1);
    if (numbers.size() >= count) return numbers;
    throw BadMode(Code::bad_modeline,
                  has(word)
                      ? fmt::format("{} has {} numbers, and needs {}", word, numbers.size(), count)
                      : "these timings have no " + word,
                  "paste all of the mode");
  }

  void require_one(const std::string& word) const {
    if (const auto count = std::ranges::count(all, word); count > 1) {
      throw BadMode(Code::bad_modeline, fmt::format("this text has {} modes", count),
                    "keep the one that you want");
    }
  }

  std::vector<std::string> all;
};

PastedTimings from_positions(double mhz, const std::vector<double>& at, std::size_t first) {
  const auto axis = [&](std::size_t start) {
    return axis_between(whole_count(at[start]), whole_count(at[start + 1]),
                        whole_count(at[start + 2]), whole_count(at[start + 3]), false);
  };
  return {mhz, axis(first), axis(first + 4)};
}

Axis from_lengths(double active, double front, double sync, double back, bool positive) {
  return {whole_count(active), whole_count(front), whole_count(sync), whole_count(back), positive};
}

// False for a word that is no flag. modetest writes p and n for + and -.
bool take_flag(const std::string& flag, PastedTimings& timings) {
  if (flag == "doublescan" || flag == "dblscan") refuse_double_scan();
  if (flag == "interlace" || flag == "interlaced") {
    timings.interlaced = true;
    return true;
  }
  const std::string sync = flag.substr(1);
  if ((sync != "hsync" && sync != "vsync") || flag.find_first_of("+-pn") != 0) return false;
  (sync == "hsync" ? timings.horizontal : timings.vertical).sync_positive =
      flag[0] == '+' || flag[0] == 'p';
  return true;
}

// "29.5", "29.5MHz", or a number and then its unit. Leaves `at` after it.
std::optional<double> take_clock(const PastedWords& text, std::size_t& at) {
  static const std::map<std::string, double> per_mhz{{"mhz", 1}, {"khz", 1e3}, {"hz", 1e6}};
  const std::string& word = text.all[at++];
  for (const auto& [unit, divisor] : per_mhz) {
    const bool is_apart = at < text.all.size() && text.all[at] == unit;
    if (!is_apart && !word.ends_with(unit)) continue;
    const auto number = parse_number(is_apart ? word : word.substr(0, word.size() - unit.size()));
    if (!number) continue;
    at += is_apart ? 1 : 0;
    return *number / divisor;
  }
  return parse_number(word);
}

// The kernel logs a rate, a clock in kHz, the positions, a type and the flags.
std::optional<PastedTimings> kernel_modeline(const PastedWords& text) {
  constexpr std::size_t logged = modeline_positions + 4;
  if (text.all.size() < logged || !text.all.back().starts_with("0x")) return std::nullopt;
  const auto numbers = text.numbers_from(text.all.size() - logged);
  if (numbers.size() != logged) return std::nullopt;
  PastedTimings timings = from_positions(numbers[1] / 1e3, numbers, 2);
  const auto flags = static_cast<unsigned>(std::fmod(numbers.back(), 64));
  if ((flags & 0x20) != 0) refuse_double_scan();
  timings.horizontal.sync_positive = (flags & 0x01) != 0;
  timings.vertical.sync_positive = (flags & 0x04) != 0;
  timings.interlaced = (flags & 0x10) != 0;
  return timings;
}

// Whatever stands before the clock is passed over: a name, xrandr's options, a log's prefix.
std::optional<PastedTimings> x11_modeline(const PastedWords& text) {
  for (std::size_t start = 0; start < text.all.size(); ++start) {
    std::size_t at = start;
    const auto mhz = take_clock(text, at);
    const auto positions = text.numbers_from(at);
    if (!mhz || positions.size() < modeline_positions) continue;
    PastedTimings timings = from_positions(*mhz, positions, 0);
    for (at += modeline_positions; at < text.all.size(); ++at) {
      if (text.all[at] == ";" || take_flag(text.all[at], timings)) continue;
      throw BadMode(Code::bad_modeline,
                    in_quotes(text.all[at]) + " is not a flag that tfpgen takes",
                    "after the nine numbers, write +hsync or -hsync and +vsync or -vsync");
    }
    if ((text.has("+hsync") && text.has("-hsync")) || (text.has("+vsync") && text.has("-vsync")))
      throw BadMode(Code::bad_modeline, "one sync is given both polarities", "keep one of them");
    return timings;
  }
  return std::nullopt;
}

// "#0 1280x720 60.00 1280 1390 1430 1650 720 725 730 750 74250 flags: phsync, pvsync; type: ..."
PastedTimings modetest_line(const PastedWords& text) {
  text.require_one("flags");
  std::size_t first = text.find("flags");
  while (first > 0 && parse_number(text.all[first - 1])) --first;
  const auto numbers = text.numbers_from(first);
  if (numbers.size() != modeline_positions + 1 && numbers.size() != modeline_positions + 2) {
    throw BadMode(Code::bad_modeline, "this is not a whole line of modetest's",
                  "paste one mode, from its name to its flags");
  }
  PastedTimings timings = from_positions(numbers.back() / 1e3, numbers, 1);
  for (const std::string& word : text.all) take_flag(word, timings);
  if (numbers.size() == modeline_positions + 2) return timings;
  // Older versions print no clock, and round the rate.
  const double clocks = numbers[4] * numbers[8] / (timings.interlaced ? 2 : 1);
  timings.mhz = numbers[0] * clocks / 1e6;
  timings.slack_hz = clocks / 2;
  return timings;
}

// A line with the clock and the flags, then "h: width 1280 start 1390 end 1430 total 1650" and v's.
PastedTimings xrandr_verbose_mode(const PastedWords& text) {
  text.require_one("width");
  std::vector<double> positions;
  for (const std::size_t first : {text.find("width"), text.find("height")}) {
    for (std::size_t word = first + 1; word < first + 8; word += 2) {
      const auto number = text.numbers_from(word);
      if (!number.empty()) positions.push_back(number.front());
    }
  }
  const auto clock = std::ranges::find_if(text.all, [](auto& w) { return w.ends_with("mhz"); });
  auto at = static_cast<std::size_t>(clock - text.all.begin());
  const auto mhz = clock == text.all.end() ? std::nullopt : take_clock(text, at);
  if (!mhz || positions.size() != modeline_positions) {
    throw BadMode(Code::bad_modeline, "this mode of xrandr's lacks the clock or a position",
                  "paste all three of its lines");
  }
  PastedTimings timings = from_positions(*mhz, positions, 0);
  for (const std::string& word : text.all) take_flag(word, timings);
  return timings;
}

// Width, polarity, porch, sync, porch; the same downwards; two offsets, repeats, rate, interlace,
// Hz.
PastedTimings raspberry_pi_timings(const PastedWords& text, const std::string& key) {
  const auto n = text.after(key, pi_timings_numbers);
  if (n[12] > 1) {
    throw BadMode(Code::unsupported_mode, key + " repeats each pixel",
                  "write a modeline that counts clocks");
  }
  PastedTimings timings{n[15] / 1e6, from_lengths(n[0], n[2], n[3], n[4], n[1] != 0),
                        from_lengths(n[5], n[7], n[8], n[9], n[6] != 0), n[14] != 0};
  if (!timings.interlaced) return timings;
  // People give the lines of one field or of both. The stated rate tells which.
  const auto error = [&](const Axis& vertical) {
    return std::abs(2 * n[15] - n[13] * timings.horizontal.total() * vertical.total());
  };
  const Axis given = timings.vertical;
  const auto both = [&](int active) {
    return Axis{active, 2 * given.front, 2 * given.sync, 2 * given.back + 1, given.sync_positive};
  };
  timings.vertical =
      std::min({given, both(given.active), both(2 * given.active)},
               [&](const Axis& one, const Axis& other) { return error(one) < error(other); });
  return timings;
}

// The period in ps, the margins left, right, above and below, and the two syncs.
PastedTimings fbset_mode(const PastedWords& text) {
  const auto size = text.after("geometry", 2);
  const auto n = text.after("timings", 7);
  if (n[0] <= 0) {
    throw BadMode(Code::bad_modeline, "fbset has no timings for this display: its clock is 0",
                  "paste the mode's line from `modetest -c` instead");
  }
  if (text.has("double", "true")) refuse_double_scan();
  return {1e6 / n[0], from_lengths(size[0], n[2], n[5], n[1], text.has("hsync", "high")),
          from_lengths(size[1], n[4], n[6], n[3], text.has("vsync", "high")),
          text.has("laced", "true"), 1e12 / n[0] / n[0]};
}

PastedTimings device_tree_node(const PastedWords& text) {
  // Three cells are the least, the typical and the most.
  const auto cell = [&](const std::string& property) {
    const auto cells = text.after(property, 1);
    return cells[cells.size() / 2];
  };
  const auto axis = [&](const std::string& way) {
    const double active = cell(way + "active");
    const double front = cell(way + "front-porch");
    const double sync = cell(way + "sync-len");
    return from_lengths(active, front, sync, cell(way + "back-porch"),
                        text.has(way + "sync-active") && cell(way + "sync-active") != 0);
  };
  if (text.has("doublescan")) refuse_double_scan();
  return {cell("clock-frequency") / 1e6, axis("h"), axis("v"), text.has("interlaced")};
}

}  // namespace

std::optional<PastedTimings> pasted_timings(std::string_view text) {
  const PastedWords pasted(text);
  for (const char* key : {"hdmi_timings", "dpi_timings"}) {
    if (pasted.has(key)) return raspberry_pi_timings(pasted, key);
  }
  if (pasted.has("hactive") || pasted.has("clock-frequency")) return device_tree_node(pasted);
  if (pasted.has("geometry")) return fbset_mode(pasted);
  if (pasted.has("flags")) return modetest_line(pasted);
  if (pasted.has("width") && pasted.has("total")) return xrandr_verbose_mode(pasted);
  pasted.require_one("modeline");
  if (const auto timings = kernel_modeline(pasted)) return timings;
  if (const auto timings = x11_modeline(pasted)) return timings;
  const auto is_number = [](const std::string& word) { return parse_number(word).has_value(); };
  if (!pasted.has("modeline") &&
      (std::ranges::count_if(pasted.all, is_number) <= 3 || pasted.has("hdmi_cvt")))
    return std::nullopt;
  throw BadMode(Code::bad_modeline, in_quotes(text) + " is not a whole modeline",
                "write the clock in MHz, then the active size, sync start, sync end and total of "
                "each direction: 25.175 640 656 752 800 480 490 492 525 -hsync -vsync");
}

std::optional<ModeName> cvt_request(std::string_view text) {
  PastedWords pasted(text);
  if (pasted.has("hdmi_cvt")) {
    // Width, height, rate, aspect ratio, margins, interlace, reduced blanking.
    auto n = pasted.after("hdmi_cvt", 3);
    n.resize(7);
    return ModeName{whole_count(n[0]), whole_count(n[1]), n[2], n[6] != 0, n[5] != 0};
  }
  if (pasted.find("cvt") != 0 && pasted.find("cvt-rb") != 0) return std::nullopt;
  if (pasted.all.empty()) return std::nullopt;
  const bool reduced = pasted.has("cvt-rb") || pasted.has("-r") || pasted.has("--reduced");
  std::erase_if(pasted.all, [](const auto& word) { return word == "-r" || word == "--reduced"; });
  // The command takes the width and the height as two words.
  if (pasted.numbers_from(1).size() >= 2) pasted.all[1] += "x";
  auto name = parse_mode_name(join({pasted.all.begin() + 1, pasted.all.end()}, " "));
  if (!name) {
    throw BadMode(Code::unknown_mode, in_quotes(text) + " does not say what CVT is to make",
                  "write it as cvt 1024x600@60, or as cvt-rb 1024x600@60 for reduced blanking");
  }
  name->reduced |= reduced;
  return name;
}

}  // namespace tfpgen::config
