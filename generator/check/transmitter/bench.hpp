#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "check/run.hpp"
#include "check/serial_pads.hpp"
#include "check/transmitter/chip_probe.hpp"
#include "check/transmitter/control_pins.hpp"
#include "check/transmitter/hdcp_port.hpp"
#include "check/transmitter/hdmi/hdmi_link.hpp"
#include "check/transmitter/predictor.hpp"
#include "check/transmitter/source/source_nets.hpp"
#include "check/transmitter/video_host.hpp"

namespace tfpgen::check::tx {

inline constexpr int deskew_system_clocks = 272;  // for 127 taps of a delay cell

// One transmitter beside the model, with a host on its video pins and a probe on its link.
// Scenarios call it to let time pass; meanwhile video flows and every symbol is compared. Whatever
// lets time pass may throw Mismatch.
class Bench final : public Run {
 public:
  explicit Bench(const Setup& setup);

  // Time.
  [[nodiscard]] sim::Time pixel_clocks(std::int64_t count) const { return count * pixel_period_; }
  void run_for(sim::Time duration);
  template <typename Condition>
  bool run_until(const Condition& done, sim::Time limit) {
    return advance_until(*this, done, limit);
  }

  // Control. Each change is made to the design and the model together.
  void set_pins(const model::Pins& pins);
  void hold_data(std::optional<std::uint32_t> value);
  void begin_change() { control_.allow_change(); }
  void model_changed();   // after a call of chip() that may have altered something
  void confirm_status();  // ends a change

  // The link.
  void wait_until_ready(sim::Time longest_lock = longest_pll_lock);
  void begin_outage();  // the clocks or the reset are about to be disturbed
  void stop_host_clock();
  void rest_host_clock();  // stops it for so long that the design must notice
  void start_host_clock(Frequency rate, int percent_high = 50);
  [[nodiscard]] bool host_has_clock() const { return host_.has_clock(); }
  [[nodiscard]] std::string why_no_symbols() const;
  [[nodiscard]] double measured_hertz() const;

  // For a source in the design: gives the model the next pixel.
  void feed_model(const model::Video& video, const model::Marks& marks = {}) {
    predict(host_.pack(video, marks));
  }

  // Takes each set of symbols in place of compare(). On HDMI, they come with no islands.
  void intercept_symbols(std::function<void(const model::Symbols&)> sink) {
    sink_ = std::move(sink);
  }
  void compare(const model::Symbols& symbols);

  const model::Frame& on_screen(const model::Frame& on_wire) {
    return hdmi_ ? hdmi_->on_tv(on_wire) : on_wire;
  }

  [[nodiscard]] int latency() const { return predictor_.latency(); }
  [[nodiscard]] std::string note() const;  // for a mismatch

  Driver& driver() { return *driver_; }
  model::Transmitter& chip() { return driver_->chip(); }
  ControlPins& control() { return control_; }
  VideoHost& video_host() { return host_; }
  Feed& feed() { return host_.feed(); }
  Predictor& predictor() { return predictor_; }
  Comparator& comparator() { return predictor_.comparator(); }
  HdcpPort& hdcp() { return hdcp_; }
  SourceNets& source_nets() { return source_; }
  HdmiLink* hdmi() { return hdmi_.get(); }  // null on a DVI link

 private:
  void expect_planned_rate();
  void mute(bool muted);
  void hold_straps();
  void follow_deskew();

  friend class Run;
  [[nodiscard]] sim::Time next_event() const {
    return hdmi_ ? std::min(host_.next_event(), hdmi_->next_event()) : host_.next_event();
  }
  void fire(sim::Time time);
  void evaluate();

  void on_pixel_clock_edge();
  void read_symbol_ports();
  void on_pads(SerialProbe::Event event);
  void deliver(const model::Symbols& symbols);
  void deliver_hdmi(const model::Symbols& symbols);
  Cycle next_cycle();
  void predict(const Cycle& cycle);

  ControlPins control_;
  std::unique_ptr<Driver> driver_;
  VideoHost host_;
  Predictor predictor_;
  HdcpPort hdcp_;
  SourceNets source_;
  std::unique_ptr<HdmiLink> hdmi_;

  // A core and a top with no board have symbol ports, and the modules for a board have pads.
  bool has_pads_;
  std::array<const std::uint32_t*, 3> symbol_ports_;
  bool pads_rest_;  // and do not float
  SerialPads pads_;
  SerialProbe probe_;
  std::optional<ChipProbe> real_chip_;  // in place of those two
  std::function<void(const model::Symbols&)> sink_;

  sim::Time pixel_period_;
  const std::uint32_t* pixel_clock_;  // the one that the bench answers, if any
  std::uint32_t pixel_clock_level_ = 0;
  bool ready_ = false;
};

}  // namespace tfpgen::check::tx
