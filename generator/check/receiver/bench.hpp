#pragma once

#include <functional>
#include <optional>
#include <string>

#include "check/receiver/cable.hpp"
#include "check/receiver/pins.hpp"
#include "check/run.hpp"
#include "check/serial_pads.hpp"
#include "model/link/monitor.hpp"
#include "model/receiver/bus.hpp"
#include "model/receiver/bus_judge.hpp"
#include "model/receiver/decoder.hpp"
#include "model/receiver/sync_regenerator.hpp"

namespace tfpgen::check::rx {

// One receiver between the model's cable and its panel. Scenarios send it a pixel at a time, and
// say from which line on it must be exact. Whatever lets time pass may throw Mismatch.
class Bench final : public Run {
 public:
  explicit Bench(const Setup& setup);

  // One pixel time. `symbols` are the code of `video`, or what HDMI sends in its place.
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
  [[nodiscard]] int longest_latency() const { return (repeats() ? 2 : 1) * most_clocks; }
  void let_scdt_fall() { lines_before_scdt_ = no_limit; }  // until the next trust()

  // Whether the module shows that it has found the eyes. A top shows it only once it has locked
  // too.
  [[nodiscard]] bool has_signal() const;
  [[nodiscard]] bool repeats() const { return repeater_.has_value(); }
  [[nodiscard]] bool regenerates_syncs() const { return regenerates_; }

  // Shows each pixel that a panel gets, or a monitor after a repeater, while the bench trusts.
  void watch(std::function<void(const model::Video&)> watcher) { watcher_ = std::move(watcher); }

  [[nodiscard]] int latency() const { return latency_; }  // the longest so far
  std::string note() { return cable_.describe(); }        // for a mismatch

  [[nodiscard]] const Pins& pins() const { return pins_; }
  model::rx::BusJudge& comparator() { return judge_; }
  Cable& cable() { return cable_; }

 private:
  enum class State { ignoring, awaiting_line, comparing };
  static constexpr int no_limit = 1 << 30;

  // A repeater's serial pads, which take the place of the bus.
  struct Repeater {
    SerialPads pads;
    SerialProbe probe;
    model::LinkDecoder decoder;
    model::LinkEncoder encoder;
    bool sends = false;
  };

  friend class Run;
  [[nodiscard]] sim::Time next_event() const { return cable_.next_event(); }
  void fire(sim::Time time) { cable_.fire(time); }
  void evaluate();

  [[nodiscard]] std::optional<Repeater> find_repeater() const;
  void expect(const model::rx::Expected& pixel);
  void on_bus_change(model::rx::Levels levels);
  void on_repeater(SerialProbe::Event event);
  void start_comparing();
  void give_steps(std::int64_t until);
  void confirm_status();
  [[nodiscard]] double steps_since_anchor(sim::Time time) const;

  Cable cable_;
  Pins pins_;
  std::optional<Repeater> repeater_;
  bool regenerates_;
  const std::uint32_t* pixel_clock_;
  model::rx::OutputMode mode_;

  model::rx::Decoder decoder_;
  std::optional<model::rx::SyncRegenerator> regenerator_;
  model::rx::BusDriver driver_;
  model::rx::Panel panel_;
  model::rx::BusJudge judge_;
  std::function<void(const model::Video&)> watcher_;

  State state_ = State::ignoring;
  sim::Time arrival_ = 0;  // of the first trusted pixel, at the design
  sim::Time anchor_ = 0;   // and on the bus
  std::int64_t steps_ = 0;
  model::rx::Levels levels_ = 0;
  model::rx::Levels changed_in_step_ = 0;
  int lines_before_scdt_ = 0;
  int pixels_unlocked_ = 0;
  std::array<std::optional<int>, 2> core_latencies_;  // with one pixel a clock, and with two
  int latency_ = 0;
};

}  // namespace tfpgen::check::rx
