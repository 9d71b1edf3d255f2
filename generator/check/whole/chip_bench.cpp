// The wires' side of the bench; chip_verdict.cpp has what it makes of them.
#include "check/whole/chip_bench.hpp"

namespace tfpgen::check::whole {
namespace {

constexpr sim::Time idck_jitter = 2 * sim::nanosecond;  // that the TFP410 takes

// A master that has just changed the chip probably has more to write. One that polls never stops.
constexpr sim::Time i2c_pause = 2 * sim::millisecond;
constexpr sim::Time longest_set_up = 20 * sim::millisecond;

}  // namespace

ChipBench::ChipBench(const Setup& setup, Outcome& outcome, const tx::Script* script)
    : Bench(setup, outcome),
      config_(setup.design.config),
      idck_(pin("idck")),
      data_(pin("data")),
      de_(wire(config_.host_de ? "de" : "", false)),
      hsync_(pin("hsync")),
      vsync_(pin("vsync")),
      scl_(wire("scl", config_.bus_width == 24)),
      sda_(wire("sda", true)),
      isel_(wire("isel", config_.control != config::Control::pins || pin("scl") != nullptr ||
                             script != nullptr)),
      sda_low_(pin("sda_low")),
      driver_(tx::make_driver(setup.design, slow_pins())),
      chip_(driver_->chip()),
      i2c_(chip_),
      clock_(idck_jitter) {
  if (script != nullptr) i2c_.play(*script);
}

const std::uint32_t* ChipBench::wire(const char* name, bool level) const {
  static constexpr std::array<std::uint32_t, 2> levels{0, 1};
  return pin(name) != nullptr ? pin(name) : &levels[level ? 1 : 0];
}

// With ISEL low, the I2C and address pins are straps.
model::Pins ChipBench::slow_pins() const {
  constexpr int no_shift = 4;
  const bool strapped = *isel_ == 0 && config_.control == config::Control::pins;
  return {.isel = *isel_ != 0,
          .bsel = !strapped || *scl_ != 0,
          .edge_htplg = !strapped || config_.edge == config::Edge::rising,
          .dken = config_.deskew.has_value(),
          .ctl_a_dk = static_cast<std::uint8_t>(strapped ? no_shift + config_.deskew.value_or(0)
                                                         : config_.i2c_address_strap),
          .a0 = config_.i2c_address_strap != 0};
}

void ChipBench::evaluate() {
  simulation().evaluate();
  if (const unsigned levels = *scl_ | *sda_ << 1 | *isel_ << 2;
      levels != std::exchange(slow_levels_, levels))
    on_slow_wires();
  const model::BusWord bus = model::to_bus({*data_, *de_ != 0, *hsync_ != 0, *vsync_ != 0});
  if (bus != std::exchange(bus_, bus)) latch_.change(now(), bus);
  if (*idck_ != std::exchange(clock_level_, *idck_)) {
    latch_.edge(now(), clock_level_ != 0);
    if (clock_level_ != 0 && clock_.rise_is_trouble(now())) lose("IDCK " + clock_.unsteadiness());
  }
  while (const auto sample = latch_.take(now())) on_sample(*sample);
}

void ChipBench::on_slow_wires() {
  chip_.set_pins(slow_pins());
  if (sda_low_ != nullptr) *sda_low_ = i2c_.see(now(), *scl_ != 0, *sda_ != 0) ? 1 : 0;
  follow_chip();
  if (sda_low_ != nullptr && now() - changed_at_ < longest_set_up) wait_until(now() + i2c_pause);
}

void ChipBench::follow_chip() {
  if (chip_.video_changes() == video_changes_ && chip_.tx_enable() == sends_) return;
  video_changes_ = chip_.video_changes();
  sends_ = chip_.tx_enable();
  changed_at_ = now();
  const model::VideoControls& controls = chip_.video_controls();
  takes_rising_ = controls.edge == model::Edge::rising;
  latch_.configure(chip_.deskew_steps() * chip_.deskew_step_ps() * sim::picosecond, controls);
  if (!sends_ && has_picture()) lose("the chip stops sending");
  start_again();
}

void ChipBench::on_sample(const BusLatch::Sample& sample) {
  const model::BusWord previous = std::exchange(previous_sample_, sample.word);
  if (sample.rising != takes_rising_) {
    halves_.push(previous, sample.word);
  } else {
    host_signals_.push(model::from_bus(sample.word));
    host_meter_.push(model::from_bus(sample.word));
  }
  if (sample.rising) return;
  const model::Sent sent = chip_.clock(previous, sample.word);
  if (sends_ && clock_.is_steady()) show(sent.symbols);
}

void ChipBench::on_first_frame() {
  latch_.restart_margins();
  halves_ = {};
}

}  // namespace tfpgen::check::whole
