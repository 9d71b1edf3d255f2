#pragma once

#include <optional>
#include <string>

#include "check/screen.hpp"
#include "check/transmitter/source/timing_advice.hpp"
#include "model/link/colour_extent.hpp"

namespace tfpgen::check::tx {

// Decides when a user's source has shown enough. It may start late and with ragged frames; from
// its first good frame on, each one must have the mode's timing or, if it is loose, that frame's.
class SourceWatch {
 public:
  // Takes the monitor's measurements, and gives `screen` its frames.
  SourceWatch(Bench& bench, model::Monitor& monitor, Screen& screen);
  ~SourceWatch() { bench_.source_nets().watch({}); }
  SourceWatch(const SourceWatch&) = delete;
  SourceWatch& operator=(const SourceWatch&) = delete;

  // After the monitor has decoded each clock.
  void see(const model::Video& link);

  // Until there is a verdict.
  void run();

  // Of the latest frame, if that was regular.
  [[nodiscard]] const std::optional<model::Timing>& timing() const { return latest_.timing; }

  [[nodiscard]] std::string fault() const;  // empty if the source passed
  [[nodiscard]] std::vector<Diagnostic> warnings() const;
  [[nodiscard]] std::string remark() const;  // for the run's summary

 private:
  void measure_source(const model::Video& video);
  void follow_starts(const model::Video& link);
  void skip_frame();
  void judge_frame();
  void begin_frame();
  void keep_frame(bool fits);
  [[nodiscard]] bool passed() const;
  [[nodiscard]] bool hopeless() const;
  [[nodiscard]] std::string headline() const;

  Bench& bench_;
  const config::Config& config_;
  model::Monitor& monitor_;
  Screen& screen_;
  model::Timing wanted_;
  model::SignalMeter signals_;
  model::TimingMeter own_de_{model::VsyncPhase::any};  // of the DE that a DE generator replaces
  std::optional<model::ColourExtent> colour_;          // if a window stands in for DE
  model::FrameTiming latest_;
  sim::Time deadline_;
  int assembled_ = 0;
  int skipped_ = 0;
  int begun_ = 0;  // the number of the frame that is being sent
  int ragged_ = 0;
  int vsync_levels_ = 0;  // a bit for each that has been seen
  int starts_ = 0;
  int good_ = 0;
  int kept_ = 0;
  bool failed_ = false;
  bool over_ = false;
  bool plain_ = true;  // each frame that was kept has one colour
  std::uint32_t first_colour_ = 0;
};

}  // namespace tfpgen::check::tx
