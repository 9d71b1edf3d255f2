#include "check/screen.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "check/check.hpp"
#include "image/animation.hpp"

namespace tfpgen::check {

void Screen::add_frame(const model::Frame& frame) {
  frames.push_back({frames.empty() ? "frame.png" : fmt::format("frame-{}.png", frames.size() + 1),
                    image::encode_png({frame.width, frame.height, frame.pixels})});
}

void Screen::animate(double hertz) {
  if (frames.size() < 2) return;
  std::vector<std::string_view> pngs;
  pngs.reserve(frames.size());
  for (const File& frame : frames) pngs.emplace_back(frame.content);
  animation = {animation_file, image::encode_animation(pngs, hertz)};
}

std::string picture_difference(const model::Frame& frame, int number, const image::Image& picture,
                               const char* viewer) {
  if (frame.pixels == picture.pixels) return "";
  const auto [seen, sent] = std::ranges::mismatch(frame.pixels, picture.pixels);
  if (seen == frame.pixels.end() || sent == picture.pixels.end()) {
    return fmt::format("frame {} is {}x{}", number, frame.width, frame.height);
  }
  const auto index = sent - picture.pixels.begin();
  return fmt::format("frame {}, line {}, pixel {}: the {} shows {:06X} for {:06X}", number,
                     index / picture.width, index % picture.width, viewer, *seen, *sent);
}

}  // namespace tfpgen::check
