#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "check/mismatch.hpp"
#include "check/random.hpp"
#include "check/setup.hpp"

namespace tfpgen::check {

inline constexpr int most_clocks = 48;  // start-up and latency are each under this
inline constexpr sim::Time longest_pll_lock = 25 * sim::millisecond;  // of a PLL

// Thrown at the end of a TraceWindow.
struct TraceComplete {};

// One simulation from power-up: its time, free-running clocks and trace, and how far the scenario
// has come. A bench derives from it, and adds what is on the design's pins.
class Run {
 public:
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  [[nodiscard]] sim::Time now() const { return now_; }
  [[nodiscard]] sim::Time system_clocks(int count) const { return count * system_period_; }

  // `start`, or the moment when the last PLL locked if that is later. Nothing without a lock.
  [[nodiscard]] std::optional<sim::Time> locked_since(sim::Time start) const;
  [[noreturn]] void give_up_on_lock(sim::Time waited) const;

  // Holds down the buttons that the options press in this frame.
  void press_buttons(int frame) const;

  // What a mismatch will say was going on.
  void set_activity(std::string activity) { activity_ = std::move(activity); }
  [[nodiscard]] const std::string& activity() const { return activity_; }
  void announce(std::string_view step) const { options().progress(step); }

  // A wrong output no longer ends the run; the bench's comparator keeps the fault.
  void be_patient() { patient_ = true; }
  [[nodiscard]] std::optional<sim::Time> first_wrong_at() const { return first_wrong_at_; }
  [[nodiscard]] sim::Time first_pixel_at() const { return first_pixel_at_; }

  [[nodiscard]] const Setup& setup() const { return setup_; }
  [[nodiscard]] const plan::Design& design() const { return setup_.design; }
  [[nodiscard]] const Options& options() const { return setup_.options; }
  [[nodiscard]] Role role() const { return setup_.role; }
  [[nodiscard]] std::uint32_t* pin(const char* name) const { return simulation_.pin(name); }
  [[nodiscard]] const sim::Simulation& simulation() const { return simulation_; }
  sim::Simulation& simulation() { return simulation_; }
  Random& random() { return random_; }

 protected:
  explicit Run(const Setup& setup);
  ~Run() = default;

  // The free-running clocks that the module has, each at a random phase.
  void start_clocks();

  // The two ways to let time pass. The bench's next_event() says when it next moves an input, its
  // fire(time) does so, and its evaluate() evaluates the design and looks at the outputs.

  // Until `done()`, or for `limit`. The design is evaluated first and last.
  template <typename Bench, typename Condition>
  bool advance_until(Bench& bench, const Condition& done, sim::Time limit) {
    const sim::Time end = now_ + limit;
    bench.evaluate();
    while (!done() && now_ < end) {
      now_ = std::min(end, next_event_with(bench));
      step(bench, now_);
    }
    return done();
  }

  // Events at `end` itself are left for the next call, so that inputs planned in between reach the
  // design together with them. now() moves only once the stretch is over.
  template <typename Bench>
  void advance_before(Bench& bench, sim::Time end) {
    for (sim::Time time = 0; (time = next_event_with(bench)) < end;) step(bench, time);
    now_ = end;
  }

  void note_first_pixel(sim::Time time) { first_pixel_at_ = time; }
  void note_wrong_output() { first_wrong_at_ = first_wrong_at_.value_or(now_); }

  // Throws Mismatch if there is a fault, unless the run is patient.
  void stop_at(const std::optional<std::string>& fault) const {
    if (fault && !patient_) throw Mismatch(*fault);
  }

 private:
  template <typename Bench>
  [[nodiscard]] sim::Time next_event_with(const Bench& bench) const {
    return std::min(bench.next_event(), simulation_.next_event());
  }

  template <typename Bench>
  void step(Bench& bench, sim::Time time) {
    const bool due = time == bench.next_event();
    simulation_.move_to(time);
    if (due) bench.fire(time);
    if (time >= next_trace_event_) move_trace(time);
    bench.evaluate();
  }

  void move_trace(sim::Time time);

  Setup setup_;
  Random random_;
  sim::Simulation simulation_;
  sim::Time system_period_;
  sim::Time now_ = 0;
  sim::Time next_trace_event_;
  sim::Time first_pixel_at_ = 0;
  std::optional<sim::Time> first_wrong_at_;
  bool patient_ = false;
  std::string activity_ = "starting up";
};

}  // namespace tfpgen::check
