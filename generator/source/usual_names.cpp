#include "source/usual_names.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include "support/text.hpp"

namespace tfpgen::source {
namespace {

// Each is some of a name's parts, joined. The surest comes first.
const std::map<std::string_view, std::vector<std::string>>& spellings() {
  static const std::map<std::string_view, std::vector<std::string>> all{
      {"clk", words("clkpix clkpixel pixclk pixelclk pixelclock pclk clkp dotclk vgaclk clkvga "
                    "clk25 clock25 clk clock sysclk mclk osc")},
      {"rst", words("rst reset rstn resetn nrst nreset rstb resetb arst areset aresetn arstn clr")},
      {"r", words("red r")},
      {"g", words("green grn g")},
      {"b", words("blue blu b")},
      {"rgb", words("rgb rrggbb colour color pixel")},
      {"de", words("de dataenable den displayon videoon active visible drawarea dispen "
                   "displayenable displayarea")},
      {"blank", words("blank blanking blankn nblank")},
      {"hsync", words("hsync hsyncn horizsync horizontalsync synch hs h")},
      {"vsync", words("vsync vsyncn vertsync verticalsync syncv vs v")},
      {"idck", words("idck dviclk clkdvi dviclock dvick pclk pixclk clkpix pixelclk clkpixel dclk "
                     "clkout clk clock ck")},
      {"data", words("data d dat")},
      {"scl", words("scl i2cscl")},
      {"sda", words("sda i2csda")},
      {"isel", words("isel")},
      {"leds", words("leds led ledr")},
      {"buttons", words("buttons btns button btn")},
      {"audio", words("audio audiopwm pwmaudio sound snd aud speaker spkr buzzer beeper pcm")},
      {"audio_left", words("audioleft audiol leftaudio soundleft soundl audl pcmleft pcml")},
      {"audio_right", words("audioright audior rightaudio soundright soundr audr pcmright pcmr")},
      {"audio_tick", words("audiotick sampletick")},
      {"x", words("x sx hpos col column")},
      {"y", words("y sy vpos row line")}};
  return all;
}

bool is_one_of(const std::string& part, std::string_view list) {
  return std::ranges::count(words(list), part) != 0;
}

}  // namespace

std::vector<std::string> name_parts(std::string_view name) {
  const auto is = [&](int (*kind)(int), std::size_t at) {
    return at < name.size() && kind(static_cast<unsigned char>(name[at])) != 0;
  };
  std::string spaced;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool starts_word =
        at > 0 &&
        (is(std::isdigit, at) != is(std::isdigit, at - 1) ||
         (is(std::isupper, at) && (is(std::islower, at - 1) || is(std::islower, at + 1))));
    if (starts_word) spaced += ' ';
    spaced += is(std::isalnum, at) ? name[at] : ' ';
  }
  auto parts = words(lower_case(spaced));
  if (parts.size() > 1) {
    std::erase_if(parts, [](const std::string& part) { return is_one_of(part, "i o in out io"); });
  }
  return parts;
}

bool sounds_active_low(std::string_view name) {
  const auto parts = name_parts(name);
  const std::string lower = lower_case(name);
  return lower.ends_with("_b") || lower.ends_with("_l") ||
         std::ranges::any_of(parts, [&](const std::string& part) {
           return (parts.size() > 1 && is_one_of(part, "n ni")) || part.ends_with("rstn") ||
                  part.ends_with("resetn") ||
                  is_one_of(part, "nrst nreset rstb resetb blankn nblank");
         });
}

int likeness(std::string_view role, std::string_view name) {
  if (role.starts_with("rst") && sounds_active_low(name) != (role == "rst_n")) return 0;
  const auto known = spellings().find(role == "rst_n" ? "rst" : role);
  if (known == spellings().end()) return 0;
  const auto& usual = known->second;
  const auto parts = name_parts(name);
  int best = 0;
  for (std::size_t first = 0; first < parts.size(); ++first) {
    std::string joined;
    for (std::size_t last = first; last < std::min(parts.size(), first + 3); ++last) {
      joined += parts[last];
      const auto found = std::ranges::find_if(usual, [&](const std::string& spelling) {
        return joined == spelling || joined == "vga" + spelling;
      });
      if (found == usual.end()) continue;
      int score = 100 - static_cast<int>(found - usual.begin());
      for (std::size_t other = 0; other < parts.size(); ++other) {
        if (other >= first && other <= last) continue;
        score += is_one_of(parts[other], "vga video vid lcd dvi hdmi sdl tfp") ? 5 : -20;
      }
      best = std::max({best, score, 1});
    }
  }
  return best;
}

}  // namespace tfpgen::source
