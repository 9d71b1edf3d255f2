#include "check/transmitter/feed.hpp"

#include <algorithm>

#include "model/link/coverage.hpp"

namespace tfpgen::check::tx {
namespace {

constexpr int short_line_tail = 24;

bool is_active(const model::Axis& axis, int position) {
  return position >= axis.active_start() && position < axis.active_start() + axis.active;
}

}  // namespace

void Feed::play(const Program& program, int idle_clocks) {
  program_ = program;
  idle_clocks_ = idle_clocks;
  column_ = 0;
  // Embedded syncs need a whole line before VSYNC's.
  line_ = program.timing.lines() -
          (program.timing.interlaced ? std::clamp(program.timing.vertical.front, 1, 2) : 1);
  const int width = program.timing.horizontal.active;
  const bool can_cover = program.picture == nullptr && width >= model::min_coverage_width;
  coverage_ =
      can_cover ? model::coverage_bytes(width, covered_bytes()) : std::vector<std::uint8_t>{};
}

model::Video Feed::next() {
  const model::Axis& across = program_.timing.horizontal;
  const model::Axis& down = program_.timing.vertical;
  const std::uint32_t noise = random_.word();
  model::Video video{noise & 0xFFFFFF, false, !across.sync_positive, !down.sync_positive};
  if (program_.content == Content::idle) return video;
  if (idle_clocks_ > 0) {
    --idle_clocks_;
    return video;
  }
  // A monitor needs runs of one token, so only every other line changes CTL at each clock.
  video.ctl = line_ % 2 == 0 ? noise >> 29 : line_ctl_;
  if (program_.content == Content::pulses) return next_pulse(video);

  const int row = program_.timing.row(line_);
  const bool in_picture = row >= 0;
  video.hsync = program_.timing.hsync(column_);
  video.vsync = program_.timing.vsync(column_, line_);
  if (in_picture && is_active(across, column_)) {
    const int x = column_ - across.active_start();
    video.de = program_.drives_de;
    if (program_.content == Content::coverage) video.rgb = coverage_pixel(x);
    if (program_.content == Content::picture) {
      video.rgb = program_.picture->pixels[static_cast<std::size_t>(row) * across.active + x];
    }
  }
  if (program_.ragged && column_ == across.sync) column_ += random_.between(0, across.back - 1);
  if (++column_ == line_length(in_picture)) next_line();
  return video;
}

model::Marks Feed::next_marks() const {
  const bool has_raster =
      idle_clocks_ == 0 && program_.content != Content::idle && program_.content != Content::pulses;
  return has_raster ? program_.timing.marks(column_, line_) : model::Marks{};
}

void Feed::next_line() {
  if (program_.timing.row(line_) >= 0) ++lines_sent_;
  column_ = 0;
  line_ = (line_ + 1) % program_.timing.lines();
  line_ctl_ = random_.byte() & 7;
  const int y = program_.timing.row(line_);
  if (y == 1 || y == 4) encrypt_ = may_encrypt_ && !random_.one_in(3);
}

model::Video Feed::next_pulse(model::Video video) {
  video.de = last_pulse_.de != random_.one_in(2);
  video.hsync = last_pulse_.hsync != random_.one_in(3);
  video.vsync = last_pulse_.vsync != random_.one_in(3);
  return last_pulse_ = video;
}

std::uint32_t Feed::coverage_pixel(int x) const {
  const auto width = static_cast<std::size_t>(program_.timing.horizontal.active);
  const std::size_t lines = coverage_.size() / width;
  std::uint32_t rgb = 0;
  for (std::size_t lane = 0; lane < model::data_lanes; ++lane) {
    const std::size_t line = (lines_sent_ + lane * lines / 3) % lines;
    rgb |= std::uint32_t{coverage_[line * width + x]} << (8 * lane);
  }
  return limited_ ? model::from_limited_range(rgb) : rgb;
}

int Feed::line_length(bool in_picture) const {
  const model::Axis& across = program_.timing.horizontal;
  if (in_picture || !program_.short_blank_lines) return across.total();
  return std::min(across.total(), across.sync + short_line_tail);
}

int Feed::clocks_per_frame() const {
  const int active = program_.timing.vertical.active;
  return active * line_length(true) + (program_.timing.lines() - active) * line_length(false);
}

int Feed::coverage_frames() const {
  const int per_frame = program_.timing.horizontal.active * program_.timing.vertical.active;
  return (static_cast<int>(coverage_.size()) + per_frame - 1) / per_frame;
}

}  // namespace tfpgen::check::tx
