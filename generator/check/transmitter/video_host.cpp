#include "check/transmitter/video_host.hpp"

namespace tfpgen::check::tx {

VideoHost::VideoHost(const sim::Simulation& simulation, Driver& driver, Random& seeds,
                     Wiring wiring)
    : driver_(driver),
      needs_marks_(driver.needs_marks()),
      feed_(seeds.bits()),
      noise_(seeds.bits()),
      wiring_(std::move(wiring)),
      is_narrow_(wiring_.format.is_narrow()),
      idck_(simulation.pin("idck")),
      clock_(idck_) {
  std::size_t index = 0;
  for (const char* name : {"data", "de", "hsync", "vsync", "ctl_a_dk"}) {
    std::uint32_t* pin = simulation.pin(name);
    pins_[index++] = pin != nullptr ? pin : &nowhere_;
  }
  hold((data_bits & ~wiring_.data) | (wiring_.has_de ? 0 : de_bit), 0);
}

void VideoHost::follow(const model::VideoControls& controls) {
  if (!fixed_) format_ = {controls.bus_width, controls.edge, controls.format.code};
}

void VideoHost::fix_format() {
  const model::ChipSettings& wiring = driver_.chip().settings();
  format_ = {wiring.bus_width, wiring.edge, wiring.format.code};
  fixed_ = true;
}

void VideoHost::hold(model::BusWord bits, model::BusWord value) {
  held_bits_ |= bits;
  held_value_ = (held_value_ & ~bits) | (value & bits);
}

std::uint32_t VideoHost::hold_data(std::uint32_t value) {
  hold(wiring_.data, value);
  // While the clock runs, the model has already been given this cycle's word.
  if (!clock_runs_) drive_data(held(0));
  return held(0) & data_bits;
}

void VideoHost::hold_ctl(std::uint8_t levels) {
  hold(ctl_bits, model::BusWord{levels} << ctl_shift);
  *pins_[4] = levels;
}

void VideoHost::start_clock(sim::Time now, sim::Time period, int percent_high) {
  clock_.start(now, period, percent_high);
  clock_runs_ = true;
}

void VideoHost::stop_clock(sim::Time now) {
  clock_.stop(now);
  clock_runs_ = false;
}

}  // namespace tfpgen::check::tx
