#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "check/hdmi_summary.hpp"
#include "plan/design.hpp"
#include "support/files.hpp"
#include "support/progress.hpp"

namespace tfpgen::check {

inline constexpr const char* animation_file = "animation.png";

// Below the RTL, a board design has one run, of <name>_top.
enum class Level { rtl, netlist, bitstream };

const char* level_name(Level level);

// What a routed design needs at its worst pins, in ns, leaving out the adjustable delay. That one
// is in the simulation.
struct RoutedWindow {
  double setup = 0;
  double hold = 0;
  std::string setup_pin;
  std::string hold_pin;
};

// A button of the user's source, held during some frames. They count from 1, with those that are
// skipped; 0 is the time in reset.
struct Press {
  int button = 0;
  int first = 0;
  int last = 0;
};

struct Options {
  std::filesystem::path design_folder;  // an output folder: rtl/*.v is what gets checked
  std::filesystem::path log_folder;     // ours alone
  std::optional<std::filesystem::path> image;
  std::optional<std::filesystem::path> i2c_script;
  std::uint64_t seed = 1;
  int frames = 1;  // of the picture; a user's source gives a file for each
  int skip = 0;    // frames of that source, before them
  std::vector<Press> presses;
  std::int64_t start_clocks = 10'000'000;  // the pixel clocks that a user's source has to start
  // How late a host's data is against its clock in the picture. With 0 the host has whatever skew
  // the DK code in effect makes up for.
  int host_skew_ps = 0;
  // For how long around its clock's edge that data is valid. Without them, as the datasheet asks.
  std::optional<int> host_setup_ps;
  std::optional<int> host_hold_ps;
  std::optional<RoutedWindow> routed;  // for the picture, if the design has been built
  // On the data edges at a receiver's serial pins, peak to peak. Without it the stimulus has a
  // tenth of a bit, and the picture none.
  std::optional<int> jitter_ps;
  bool trace = false;
  Level level = Level::rtl;
  std::optional<File> gates;     // that level's Verilog, which takes the place of rtl/*.v
  std::vector<File> rtl_frames;  // with gates: the RTL's frames, if it has been checked already
  Progress progress = no_progress;
};

// What the simulations of one module came to.
struct ModuleResult {
  std::string module;                  // "dvi_top"
  std::string summary;                 // what was played and compared, in one line
  std::uint64_t symbols_compared = 0;  // over the three data lanes
  int latency = 0;                     // in pixel clocks; 0 where the inputs are out of sight
};

struct Result {
  std::optional<std::string> mismatch;  // ready for standard error; nothing if the check passed
  bool mismatch_is_in_picture = false;  // a transmitter's, after its stress test has passed
  std::vector<Diagnostic> warnings;
  std::vector<ModuleResult> runs;
  std::optional<config::Mode> measured;  // the timing that the monitor saw
  std::vector<std::string> i2c_reads;    // one line for each read of the user's script
  std::optional<HdmiSummary> hdmi;       // if the link was HDMI
  std::vector<File> files;               // for the output folder: frame.png, audio.wav, trace.vcd
};

// Fails as bad input, before anything is written, if the image or the script cannot be used.
void validate_options(const plan::Design& design, const Options& options);

// A mismatch is a result. Bad input and a failed tool throw Failure.
Result run_check(const plan::Design& design, const Options& options);

// One end of a link. The transmitter's options name the image, and the receiver's the frames.
struct LinkEnd {
  const plan::Design& design;
  Options options;
};

// Fails as bad input unless these two can make a link.
void validate_link(const LinkEnd& transmitter, const LinkEnd& receiver);

// Plays a frame of what the transmitter's pins send into the receiver.
Result run_link(const LinkEnd& transmitter, const LinkEnd& receiver);

}  // namespace tfpgen::check
