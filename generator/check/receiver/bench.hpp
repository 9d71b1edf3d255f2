#pragma once

#include <functional>
#include <optional>
#include <string>

#include "check/receiver/cable.hpp"
#include "check/receiver/pins.hpp"
#include "check/serial_probe.hpp"
#include "model/link/monitor.hpp"
#include "model/receiver/bus.hpp"
#include "model/receiver/bus_judge.hpp"
#include "model/receiver/decoder.hpp"
#include "model/receiver/sync_regenerator.hpp"

namespace tfpgen::check::rx {

// One receiver between the model's cable and its panel. Scenarios send it a pixel at a time, and
// say from which line on it must be exact. Whatever lets time pass may throw Mismatch.
class Bench {
 public:
  explicit Bench(const Setup& setup);
  Bench(const Bench&) = delete;
  Bench& operator=(const Bench&) = delete;

  // One pixel time. `symbols` are the code of `video`.
  void send(const model::Video& video, model::Symbols symbols,
            const std::optional<model::rx::BitError>& error = std::nullopt);

  // With no edge on any lane.
  void run_unplugged(sim::Time duration);

  // Takes effect at once, with no clock.
  void drive(const char* pin, bool level);
  void set_mode(const model::rx::OutputMode& mode);
  [[nodiscard]] const model::rx::OutputMode& mode() const { return mode_; }

  // The next pixel starts a line, and no other has started for longest_latency() pixels. From its
  // rise of DE the outputs are compared, and the status pins must stay high.
  void trust();
  void distrust();
  [[nodiscard]] bool trusted() const { return state_ != State::ignoring; }
  [[nodiscard]] int longest_latency() const { return (repeats_ ? 2 : 1) * kMostClocks; }
  void let_scdt_fall() { lines_before_scdt_ = kNoLimit; }  // until the next trust()

  // Whether the module shows that it has found the eyes. A top shows it only once it has locked
  // too.
  [[nodiscard]] bool has_signal() const;
  [[nodiscard]] bool repeats() const { return repeats_; }
  [[nodiscard]] bool regenerates_syncs() const { return regenerates_; }

  // Shows each pixel that a panel gets, or a monitor after a repeater, while the bench trusts.
  void watch(std::function<void(const model::Video&)> watcher) { watcher_ = std::move(watcher); }

  // A wrong level no longer ends the run; see comparator().fault().
  void be_patient() { patient_ = true; }

  void set_activity(std::string activity) { activity_ = std::move(activity); }
  [[nodiscard]] const std::string& activity() const { return activity_; }
  [[nodiscard]] std::optional<sim::Time> first_wrong_at() const { return first_wrong_at_; }
  [[nodiscard]] sim::Time first_pixel_at() const { return first_pixel_at_; }
  [[nodiscard]] int latency() const { return latency_; }  // the longest so far
  [[nodiscard]] sim::Time now() const { return next_start_; }

  [[nodiscard]] const plan::Design& design() const { return setup_.design; }
  [[nodiscard]] const Options& options() const { return setup_.options; }
  [[nodiscard]] Role role() const { return setup_.role; }
  [[nodiscard]] const Pins& pins() const { return pins_; }
  sim::Simulation& simulation() { return simulation_; }
  model::rx::BusJudge& comparator() { return judge_; }
  Cable& cable() { return cable_; }
  Random& random() { return random_; }

 private:
  enum class State { ignoring, awaiting_line, comparing };
  static constexpr int kNoLimit = 1 << 30;

  void expect(const model::rx::Expected& pixel);
  void run_until(sim::Time end);
  void evaluate();
  void on_bus_change(model::rx::Levels levels);
  void on_repeater(SerialProbe::Event event);
  void start_comparing();
  void give_steps(std::int64_t until);
  void confirm_status();
  [[nodiscard]] double steps_since_anchor(sim::Time time) const;

  Setup setup_;
  Random random_;
  sim::Simulation simulation_;
  Cable cable_;
  Pins pins_;
  bool repeats_;
  bool regenerates_;
  const std::uint32_t* pixel_clock_;
  model::rx::OutputMode mode_;

  model::rx::Decoder decoder_;
  std::optional<model::rx::SyncRegenerator> regenerator_;
  model::rx::BusDriver driver_;
  model::rx::Panel panel_;
  model::rx::BusJudge judge_;
  std::function<void(const model::Video&)> watcher_;

  std::optional<SerialProbe> probe_;
  model::LinkDecoder repeated_;
  model::LinkEncoder recoded_;
  bool repeater_sends_ = false;

  State state_ = State::ignoring;
  sim::Time next_start_ = 0;
  sim::Time arrival_ = 0;  // of the first trusted pixel, at the design
  sim::Time anchor_ = 0;   // and on the bus
  std::int64_t steps_ = 0;
  model::rx::Levels levels_ = 0;
  model::rx::Levels changed_in_step_ = 0;
  int lines_before_scdt_ = 0;
  int pixels_unlocked_ = 0;
  std::array<std::optional<int>, 2> core_latencies_;  // with one pixel a clock, and with two
  int latency_ = 0;
  bool patient_ = false;
  sim::Time next_trace_event_ = sim::kNever;
  sim::Time first_pixel_at_ = 0;
  std::optional<sim::Time> first_wrong_at_;
  std::string activity_ = "starting up";
};

}  // namespace tfpgen::check::rx
