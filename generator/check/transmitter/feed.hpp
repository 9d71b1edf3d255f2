#pragma once

#include <cstdint>
#include <vector>

#include "check/random.hpp"
#include "image/png.hpp"
#include "model/link/hdmi_video.hpp"
#include "model/link/raster.hpp"

namespace tfpgen::check::tx {

// What the bench's host wants to send, one pixel a clock. Data is random wherever DE is low.
class Feed {
 public:
  enum class Content {
    noise,     // random pixels
    coverage,  // lines that reach every encoder case, in a different order on each lane
    picture,
    pulses,  // no raster: DE and the syncs change at random, often after one clock
    idle     // blanking, with the syncs inactive
  };

  struct Program {
    model::Timing timing;
    Content content = Content::idle;
    const image::Image* picture = nullptr;
    bool drives_de = true;
    bool short_blank_lines = false;  // lines with no picture end soon after their HSYNC
    bool ragged = false;             // each line loses some of its back porch, at random
  };

  explicit Feed(std::uint64_t seed) : random_(seed) {}

  // After `idle_clocks`, starts just before VSYNC.
  void play(const Program& program, int idle_clocks = 0);

  // Without disturbing the raster.
  void set_content(Content content) { program_.content = content; }

  // From the next play() on, coverage is for a design that scales its pixels to 16 to 235.
  void cover_limited_range() { limited_ = true; }
  [[nodiscard]] model::ByteRange covered_bytes() const {
    return limited_ ? model::limited_range : model::ByteRange{};
  }

  // Whether hdcp_encrypt changes at random. It does so only well inside the picture.
  void allow_encryption(bool allowed) { may_encrypt_ = allowed; }

  model::Video next();
  [[nodiscard]] model::Marks next_marks() const;  // of what next() will give

  [[nodiscard]] bool encrypt() const { return encrypt_; }
  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] int clocks_per_frame() const;
  [[nodiscard]] int coverage_frames() const;  // for one pass; 0 if the lines are too short

 private:
  [[nodiscard]] int line_length(bool in_picture) const;
  [[nodiscard]] std::uint32_t coverage_pixel(int x) const;
  model::Video next_pulse(model::Video video);
  void next_line();

  Random random_;
  Program program_;
  std::vector<std::uint8_t> coverage_;
  bool limited_ = false;
  std::size_t lines_sent_ = 0;
  int idle_clocks_ = 0;
  int column_ = 0;
  int line_ = 0;
  std::uint8_t line_ctl_ = 0;
  model::Video last_pulse_;
  bool may_encrypt_ = false;
  bool encrypt_ = false;
};

}  // namespace tfpgen::check::tx
