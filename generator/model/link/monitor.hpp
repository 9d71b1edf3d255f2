// The back of a monitor: symbols in; video, timing and frames out.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/link/raster.hpp"
#include "model/link/timing_meter.hpp"
#include "model/link/tmds.hpp"

namespace tfpgen::model {

// Lane 0 decides DE. The syncs and CTL keep their last values during active video.
class LinkDecoder {
 public:
  const Video& decode(const Symbols& symbols);

  // The first fault: lanes that disagree about DE, or a symbol that no encoder sends.
  [[nodiscard]] const std::optional<std::string>& fault() const { return fault_; }

 private:
  void note_fault(const Symbols& symbols);

  Video video_;
  std::optional<std::string> fault_;
};

struct Frame {
  int width = 0;
  int height = 0;
  std::vector<std::uint32_t> pixels;  // 0xRRGGBB, row by row from the top
};

// A frame is the active video between two changes of VSYNC. It is as wide as its first line;
// other lines are cut or padded with black to that. Holds two frames: the last and the next.
// Woven, that is a field: the first if VSYNC changed together with HSYNC, and then the even rows.
class FrameAssembler {
 public:
  static constexpr int max_side = 8192;  // pixels beyond this are dropped

  explicit FrameAssembler(bool weaves = false) : weaves_(weaves) {}

  void push(const Video& video);

  [[nodiscard]] int frames() const { return frames_; }
  [[nodiscard]] const Frame& frame() const { return last_; }  // empty until frames() > 0

 private:
  void end_line();
  void end_frame();
  bool weave();

  bool weaves_;
  bool in_first_field_ = false;
  bool hsync_ = false;
  Frame first_field_;
  Frame last_;
  Frame next_;
  int frames_ = 0;
  int x_ = 0;
  std::optional<bool> vsync_;
  bool started_ = false;
};

// Feed it from a Deserializer, or straight from a core's symbol ports. A source that starts in its
// vertical front porch gives a frame and a timing at its second leading edge of VSYNC.
class Monitor {
 public:
  explicit Monitor(VsyncPhase phase = VsyncPhase::with_hsync, bool weaves = false)
      : meter_(phase), assembler_(weaves) {}

  const Video& push(const Symbols& symbols);

  [[nodiscard]] int frames() const { return assembler_.frames(); }
  [[nodiscard]] const Frame& frame() const { return assembler_.frame(); }
  [[nodiscard]] const std::optional<Timing>& timing() const { return meter_.timing(); }
  [[nodiscard]] const std::optional<std::string>& fault() const {
    return decoder_.fault() ? decoder_.fault() : meter_.fault();
  }

  // See TimingMeter::take().
  [[nodiscard]] bool has_measured() const { return meter_.timing() || meter_.fault(); }
  FrameTiming take_measurement() { return meter_.take(); }
  [[nodiscard]] const std::optional<std::string>& symbol_fault() const { return decoder_.fault(); }

 private:
  LinkDecoder decoder_;
  TimingMeter meter_;
  FrameAssembler assembler_;
  bool seen_blanking_ = false;
};

}  // namespace tfpgen::model
