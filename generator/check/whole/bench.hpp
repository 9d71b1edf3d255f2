#pragma once

#include <optional>
#include <string>

#include "check/simulate.hpp"
#include "model/link/monitor.hpp"
#include "model/link/signal_meter.hpp"

namespace tfpgen::check::whole {

// What the two benches share: the design's inputs, and the back of a monitor.
//
// Like a real one, the monitor forgives a start-up. It has a picture once two frames in a row have
// the same regular timing, and from then on any trouble is a fault.
class Bench : public Run {
 public:
  // Fills in the outcome. `bench` is this one, with the evaluate() that reads the design's pins.
  template <typename Derived>
  void watch(Derived& bench) {
    try {
      while (!has_ended_ && now() < deadline_)
        advance_until(
            bench, [this] { return has_ended_; }, deadline_ - now());
    } catch (const sim::Halted& halted) {
      halt_ = fault_of(halted);
    }
    conclude();
  }

  [[nodiscard]] sim::Time next_event() const { return reset_ends_; }
  void fire(sim::Time time);

 protected:
  Bench(const Setup& setup, Outcome& outcome);
  virtual ~Bench() = default;

  // One clock of the link.
  void show(const model::Symbols& symbols);

  // The monitor has lost the link, and starts again.
  void lose(const std::string& trouble);

  // Unless there is a picture already: starts again, and counts no frame that ends before `time`.
  void start_again();
  void wait_until(sim::Time time);

  [[nodiscard]] bool has_picture() const { return regular_frames_ >= 2; }
  [[nodiscard]] const std::string& trouble() const { return trouble_; }  // the latest
  [[nodiscard]] const model::SignalMeter& link_signals() const { return signals_; }
  [[nodiscard]] const model::Frame& first_frame() const { return first_frame_; }
  [[nodiscard]] Screen& screen() { return outcome_.screen; }
  [[nodiscard]] std::string help_for_a_still_clock() const;
  void warn(const std::string& key, Code code, const std::string& message, const std::string& help);

  // After the watch: why there is no right picture, as a mismatch's lines. `shown` is the timing of
  // the picture if there is one; then an empty text passes it, with any warnings that were given.
  virtual std::string judge(const std::optional<config::Mode>& shown) = 0;

  // The first frame of what may become the picture begins, and has ended.
  virtual void before_first_frame() {}
  virtual void on_first_frame() {}

  [[nodiscard]] virtual model::Frame as_seen(const model::Frame& frame) const { return frame; }

 private:
  void note_trouble(const std::string& trouble);
  void on_measurement();
  void on_vsync_edge();
  void take_frame(const model::Timing& timing);
  void conclude();
  [[nodiscard]] std::string verdict();

  Outcome& outcome_;
  sim::Time patience_;  // for the design to start, and then for each frame
  sim::Time deadline_;
  sim::Time reset_ends_;
  sim::Time not_before_ = 0;
  bool has_ended_ = false;
  bool has_seen_de_ = false;
  bool awaits_pixel_ = false;
  std::optional<bool> vsync_;
  bool vsync_is_idle_ = true;
  bool weaves_ = false;
  std::string halt_;

  model::Monitor monitor_{model::VsyncPhase::any};
  model::SignalMeter signals_;
  model::Timing timing_;
  model::Frame first_frame_;
  int regular_frames_ = 0;
  sim::Time frame_ended_at_ = 0;
  sim::Time frame_period_ = 0;

  std::string trouble_;
  int troubles_ = 0;
  sim::Time first_trouble_at_ = 0;
  sim::Time last_trouble_at_ = 0;
  bool lost_picture_ = false;
};

}  // namespace tfpgen::check::whole
