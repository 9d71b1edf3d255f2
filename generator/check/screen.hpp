#pragma once

#include <optional>
#include <string>
#include <vector>

#include "check/hdmi_summary.hpp"
#include "config/config.hpp"
#include "image/png.hpp"
#include "model/link/monitor.hpp"
#include "support/diagnostic.hpp"
#include "support/files.hpp"

namespace tfpgen::check {

// One frame of a link, which can be played in a loop. It starts near a leading edge of VSYNC; with
// interlace, the first field's.
struct Recording {
  std::vector<model::Symbols> symbols;
  image::Image picture;  // as a monitor shows it
  config::Mode mode;
  Frequency pixel_clock;
};

// What a run of whole frames in the configured mode leaves behind, also after a mismatch.
struct Screen {
  std::vector<File> frames;
  std::optional<File> animation;
  std::optional<config::Mode> measured;
  std::vector<std::string> i2c_reads;  // what a script's commands print
  std::optional<Recording> recording;  // filled in if it is there at the start
  std::vector<Diagnostic> warnings;
  std::optional<HdmiSummary> hdmi;
  std::optional<File> sound;

  void add_frame(const model::Frame& frame);  // frame.png, then frame-2.png
  void animate(double hertz);                 // if there are several
};

// Empty if they agree. `viewer` is what showed the frame.
std::string picture_difference(const model::Frame& frame, int number, const image::Image& picture,
                               const char* viewer);

}  // namespace tfpgen::check
