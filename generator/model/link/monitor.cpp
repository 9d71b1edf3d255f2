#include "model/link/monitor.hpp"

#include <algorithm>
#include <utility>

#include "model/wording.hpp"

namespace tfpgen::model {

const Video& LinkDecoder::decode(const Symbols& symbols) {
  const auto syncs = decode_control(symbols[0]);
  video_.de = !syncs;
  if (!syncs) {
    video_.rgb = decode_pixel(symbols);
    if (!is_data_symbol(symbols[0]) || !is_data_symbol(symbols[1]) || !is_data_symbol(symbols[2])) {
      note_fault(symbols);
    }
    return video_;
  }
  const auto green = decode_control(symbols[1]);
  const auto red = decode_control(symbols[2]);
  if (!green || !red) note_fault(symbols);
  video_.rgb = 0;
  video_.hsync = (*syncs & 1) != 0;
  video_.vsync = (*syncs & 2) != 0;
  video_.ctl = green.value_or(0) >> 1 | red.value_or(0) << 1;
  return video_;
}

void LinkDecoder::note_fault(const Symbols& symbols) {
  for (int lane = 0; lane < data_lanes && !fault_; ++lane) {
    const bool data = is_data_symbol(symbols[lane]);
    if (!data && !decode_control(symbols[lane])) {
      fault_ = lane_name(lane) + " sends " + hex(symbols[lane], 3) + ", which is not a DVI symbol";
    } else if (data != video_.de) {
      fault_ = lane_name(lane) + (data ? " sends a pixel while " : " is blanking while ") +
               lane_name(0) + (data ? " is blanking" : " sends a pixel");
    }
  }
}

void FrameAssembler::push(const Video& video) {
  if (video.de) {
    const int width = next_.height == 0 ? max_side : next_.width;
    if (started_ && x_ < width && next_.height < max_side) {
      next_.pixels.push_back(video.rgb);
      ++x_;
    }
    return;
  }
  if (x_ > 0) end_line();
  if (vsync_ && *vsync_ != video.vsync) {
    end_frame();
    in_first_field_ = video.hsync != hsync_;
  }
  hsync_ = video.hsync;
  vsync_ = video.vsync;
}

void FrameAssembler::end_line() {
  if (next_.height == 0) next_.width = x_;
  ++next_.height;
  next_.pixels.resize(static_cast<std::size_t>(next_.width) * next_.height);
  x_ = 0;
}

void FrameAssembler::end_frame() {
  started_ = true;
  if (next_.height == 0) return;
  if (!weaves_) std::swap(last_, next_);
  if (!weaves_ || weave()) ++frames_;
  next_.height = 0;
  next_.pixels.clear();
}

// Whether the field that has ended completes a frame.
bool FrameAssembler::weave() {
  const Frame first = std::exchange(first_field_, in_first_field_ ? next_ : Frame{});
  if (in_first_field_ || first.height == 0) return false;
  last_ = {first.width, 2 * std::max(first.height, next_.height), {}};
  last_.pixels.resize(static_cast<std::size_t>(last_.width) * last_.height);
  for (std::ptrdiff_t row = 0; row < last_.height; ++row) {
    const Frame& field = row % 2 == 0 ? first : next_;
    if (row / 2 >= field.height) continue;
    std::copy_n(field.pixels.begin() + row / 2 * field.width, std::min(field.width, last_.width),
                last_.pixels.begin() + row * last_.width);
  }
  return true;
}

const Video& Monitor::push(const Symbols& symbols) {
  const Video& video = decoder_.decode(symbols);
  // The syncs are unknown until the first control token.
  seen_blanking_ = seen_blanking_ || !video.de;
  if (seen_blanking_) {
    meter_.push(video);
    assembler_.push(video);
  }
  return video;
}

}  // namespace tfpgen::model
