#include "check/against_rtl.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "check/wav.hpp"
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

// The RTL's run may be the longer one.
std::string sound_difference(const std::vector<File>& seen, const std::vector<File>& wanted) {
  const auto heard = std::ranges::find(seen, audio_file, &File::path);
  const auto sent = std::ranges::find(wanted, audio_file, &File::path);
  if (sent == wanted.end()) return "";
  if (heard == seen.end()) return "there is no sound, where the RTL gives some";
  const auto sample = first_difference(heard->content, sent->content);
  return sample ? fmt::format("sample {} of {} is not the RTL's", *sample, audio_file) : "";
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
  if (const std::string sound = sound_difference(result.files, rtl.files);
      !result.mismatch && !sound.empty())
    result.mismatch = fmt::format("{}: error[mismatch]: {}\n", design.module("top"), sound);
  result.runs.front().summary += result.mismatch ? ", unlike the RTL's" : ", equal to the RTL's";
}

}  // namespace tfpgen::check
