#include "check/against_rtl.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "image/png.hpp"

namespace tfpgen::check {
namespace {

image::Image decoded(const File& png) {
  const TemporaryFolder folder;
  write_file(folder.path() / png.path, png.content);
  return image::read_png(folder.path() / png.path);
}

// Both runs have passed, so both frames have the mode's size.
std::string difference(const File& seen_png, const File& wanted_png) {
  const image::Image seen = decoded(seen_png);
  const image::Image wanted = decoded(wanted_png);
  const auto [shown, sent] = std::ranges::mismatch(seen.pixels, wanted.pixels);
  if (shown == seen.pixels.end() || sent == wanted.pixels.end()) return "its size differs";
  const auto index = shown - seen.pixels.begin();
  return fmt::format("line {}, pixel {}: the monitor shows {:06X} where the RTL gives {:06X}",
                     index / seen.width, index % seen.width, *shown, *sent);
}

}  // namespace

void compare_with_rtl(const plan::Design& design, const Options& options, Result& result) {
  Result rtl{.files = options.rtl_frames};
  if (rtl.files.empty()) {
    Options rtl_options = options;
    rtl_options.gates.reset();
    rtl_options.trace = false;
    rtl = run_check(design, rtl_options);
  }
  result.mismatch = rtl.mismatch;
  for (std::size_t index = 0; index < rtl.files.size() && !result.mismatch; ++index) {
    if (rtl.files[index].path == animation_file || rtl.files[index].path == audio_file ||
        result.files.at(index).content == rtl.files[index].content)
      continue;
    result.mismatch = fmt::format("{}: error[mismatch]: frame {}, {}\n", design.module("top"),
                                  index + 1, difference(result.files[index], rtl.files[index]));
  }
  result.runs.front().summary += result.mismatch ? ", unlike the RTL's" : ", equal to the RTL's";
}

}  // namespace tfpgen::check
