#pragma once

#include <functional>
#include <optional>
#include <string>

#include "check/cipher.hpp"
#include "check/comparator.hpp"
#include "check/control_pins.hpp"
#include "check/feed.hpp"
#include "check/host_bus.hpp"
#include "check/i2c_bus.hpp"
#include "check/serial_probe.hpp"
#include "check/setup.hpp"
#include "model/tfp410/chip.hpp"

namespace tfpgen::check {

// One design beside the model, with its clocks, a host on its video pins and a probe on its link.
// Scenarios call it to let time pass; meanwhile video flows and every symbol is compared. Whatever
// lets time pass may throw Mismatch.
class Bench final : public I2cBus {
 public:
  explicit Bench(const Setup& setup);
  Bench(const Bench&) = delete;
  Bench& operator=(const Bench&) = delete;

  // Time.
  [[nodiscard]] sim::Time now() const { return simulation_.now(); }
  [[nodiscard]] sim::Time pixel_clocks(std::int64_t count) const { return count * pixel_period_; }
  [[nodiscard]] sim::Time system_clocks(int count) const { return count * system_period_; }
  void run_for(sim::Time duration) override {
    run_until([] { return false; }, duration);
  }
  template <typename Condition>
  bool run_until(const Condition& done, sim::Time limit) {
    const sim::Time end = now() + limit;
    evaluate();
    while (!done() && now() < end) step(end);
    return done();
  }

  // Control. Each change is made to the design and the model together.
  void set_pins(const model::Pins& pins);
  void hold_data(std::optional<std::uint32_t> value);
  void begin_change() { control_.allow_change(); }
  void model_changed();   // after a call of chip() that may have altered something
  void confirm_status();  // ends a change

  // The link.
  void wait_until_ready(sim::Time longest_lock = kLongestLock);
  void begin_outage();  // the clocks or the reset are about to be disturbed
  void stop_host_clock();
  void start_host_clock(Frequency rate, int percent_high = 50);
  [[nodiscard]] bool host_has_clock() const { return idck_ != nullptr; }
  [[nodiscard]] bool host_clock_runs() const { return host_clock_runs_; }
  [[nodiscard]] std::string why_no_symbols() const;

  // The host otherwise follows the chip's width, edge and format.
  void fix_host_format() { host_follows_chip_ = false; }

  // For a source that the bench cannot see: gives the model the next pixel.
  void feed_model(const model::Video& video, const model::Marks& marks = {}) {
    (void)cycle_for(video, marks);
  }

  // Shows each of the model's results as it is made.
  void watch_model(std::function<void(const model::Sent&)> watcher) {
    watcher_ = std::move(watcher);
  }

  // Shows what an on-chip source sends at each clock, if its nets can be seen.
  void watch_source(std::function<void(const model::Video&)> watcher) {
    source_watcher_ = std::move(watcher);
  }

  // Takes each set of symbols in place of compare().
  void intercept_symbols(std::function<void(const model::Symbols&)> sink) {
    sink_ = std::move(sink);
  }
  void compare(const model::Symbols& symbols);

  // A wrong symbol no longer ends the run; see comparator().fault().
  void be_patient() { patient_ = true; }

  void set_activity(std::string activity) { activity_ = std::move(activity); }
  [[nodiscard]] const std::string& activity() const { return activity_; }
  [[nodiscard]] std::optional<sim::Time> first_wrong_at() const { return first_wrong_at_; }
  [[nodiscard]] sim::Time first_pixel_at() const { return first_pixel_at_; }
  [[nodiscard]] double measured_hertz() const;
  [[nodiscard]] int latency() const { return comparator_.longest_latency() + chip_->lookahead(); }
  [[nodiscard]] unsigned sendable_ctl() const { return sendable_ctl_; }  // in any state so far

  [[nodiscard]] const plan::Design& design() const { return setup_.design; }
  [[nodiscard]] const Options& options() const { return setup_.options; }
  [[nodiscard]] int host_skew_ps() const { return setup_.host_skew_ps; }
  [[nodiscard]] Role role() const { return setup_.role; }
  [[nodiscard]] std::uint32_t* pin(const char* name) const { return simulation_.pin(name); }
  sim::Simulation& simulation() { return simulation_; }
  model::Transmitter& chip() { return *chip_; }
  model::tfp410::Chip& tfp410() {
    return dynamic_cast<model::tfp410::Chip&>(*chip_);
  }  // or a relative
  [[nodiscard]] bool is_dvo() const { return design().config.part.core == config::Core::dvo; }
  ControlPins& control() { return control_; }
  Comparator& comparator() { return comparator_; }
  Feed& feed() { return feed_; }
  Random& random() override { return random_; }
  Cipher& model_cipher() { return model_cipher_; }
  Cipher& design_cipher() { return design_cipher_; }

 private:
  void drive_scl(bool level) override { control_.drive_scl(level); }
  void drive_sda(bool level) override { control_.drive_sda(level); }
  [[nodiscard]] bool sda() const override { return control_.sda(); }
  void freeze_sda(bool frozen) override { control_.freeze_sda(frozen); }

  struct HdcpPins {
    std::uint32_t* encrypt;
    std::uint32_t* mask;
    const std::uint32_t* pixel;
    const std::uint32_t* line_end;
    const std::uint32_t* frame_start;
  };

  void start_clocks();
  void hold_straps();
  void follow_deskew();
  void distrust_for(sim::Time duration);

  void step(sim::Time end);
  void evaluate();
  void move_host();
  void on_pixel_clock_edge();
  void on_pads(SerialProbe::Event event);
  void deliver(const model::Symbols& symbols);
  void serve_hdcp();
  void move_trace();
  Cycle next_cycle();
  Cycle cycle_for(const model::Video& video, const model::Marks& marks);
  Cycle pack(const model::Video& video, const model::Marks& marks);

  Setup setup_;
  Random random_;
  sim::Simulation simulation_;
  ControlPins control_;
  std::unique_ptr<model::Transmitter> chip_;
  Feed feed_;
  BusPacker packer_;
  VideoPins video_pins_;
  std::uint32_t* idck_;
  HostClock host_clock_;
  SerialProbe probe_;
  Comparator comparator_;
  Cipher model_cipher_;
  Cipher design_cipher_;
  HdcpPins hdcp_;
  std::function<void(const model::Symbols&)> sink_;
  std::function<void(const model::Sent&)> watcher_;
  std::function<void(const model::Video&)> source_watcher_;

  sim::Time pixel_period_;
  sim::Time system_period_;
  const std::uint32_t* pixel_clock_ = nullptr;  // the one that the bench answers, if any
  std::uint32_t pixel_clock_level_ = 0;
  std::array<const std::uint32_t*, 3> symbol_ports_{};
  std::array<const std::uint32_t*, 4> source_nets_{};
  Cycle cycle_;

  model::VideoControls controls_;
  std::uint64_t video_changes_ = 0;
  unsigned sendable_ctl_ = 0;
  bool host_follows_chip_ = true;
  bool host_clock_runs_ = true;
  bool ready_ = false;
  bool trusted_ = false;
  bool unsettle_when_trusted_ = false;
  bool patient_ = false;
  sim::Time trusted_from_ = sim::kNever;
  sim::Time deskew_settled_at_ = 0;
  sim::Time next_trace_event_ = sim::kNever;
  sim::Time first_pixel_at_ = 0;
  std::optional<sim::Time> first_wrong_at_;
  std::string activity_ = "starting up";
};

}  // namespace tfpgen::check
