#pragma once

#include <optional>
#include <string>
#include <vector>

#include "check/script.hpp"
#include "model/link/monitor.hpp"

namespace tfpgen::check {

// What a run of whole frames in the configured mode leaves behind, also after a mismatch.
struct Screen {
  std::vector<File> frames;
  std::optional<config::Mode> measured;
  ScriptOutput script;
  std::optional<Recording> recording;  // filled in if it is there at the start
  std::optional<Diagnostic> warning;

  void add_frame(const model::Frame& frame);  // frame.png, then frame-2.png
};

// Empty if they agree. `viewer` is what showed the frame.
std::string picture_difference(const model::Frame& frame, int number, const image::Image& picture,
                               const char* viewer);

image::Image test_card(const config::Config& config);

// Brings the link up, with the script if there is one, and watches Options::frames frames as a
// monitor does. The bench sends `picture` unless the design has a source of its own. Returns what
// was played, in a few words.
std::string show_picture(Bench& bench, const image::Image& picture, const model::I2cScript* script,
                         Screen& screen);

}  // namespace tfpgen::check
