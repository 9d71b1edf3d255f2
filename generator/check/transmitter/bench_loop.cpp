// What the bench does at each event of the simulation. This is where a check spends its time.

#include "check/mismatch.hpp"
#include "check/transmitter/bench.hpp"

namespace tfpgen::check::tx {

void Bench::fire(sim::Time time) {
  host_.fire(time, [this] { return next_cycle(); });
  if (hdmi_) [[unlikely]]
    hdmi_->fire(time);
}

void Bench::evaluate() {
  simulation().evaluate();
  control_.observe();
  if (hdmi_) [[unlikely]]
    hdmi_->observe();
  if (pixel_clock_ != nullptr && *pixel_clock_ != pixel_clock_level_) on_pixel_clock_edge();
  if (!has_pads_) return;
  if (real_chip_) {
    while (const auto symbols = real_chip_->next(now())) deliver(*symbols);
    return;
  }
  const SerialProbe::Event event = probe_.feed(now(), pads_.levels());
  if (event != SerialProbe::Event::none) on_pads(event);
}

void Bench::on_pixel_clock_edge() {
  pixel_clock_level_ = *pixel_clock_;
  const bool rose = pixel_clock_level_ != 0;
  if (source_.present()) {
    if (!rose) return;
    feed_model(source_.sample());
    if (!has_pads_) read_symbol_ports();
    return;
  }
  if (!host_has_clock()) host_.answer_edge(rose, [this] { return next_cycle(); });
  if (rose) return;
  if (hdcp_.present()) {
    hdcp_.serve(feed().encrypt(), [this] { return host_.junk() & VideoHost::data_bits; });
  }
  if (!has_pads_) read_symbol_ports();
}

void Bench::read_symbol_ports() {
  model::Symbols symbols;
  for (std::size_t lane = 0; lane < symbols.size(); ++lane) {
    symbols[lane] = static_cast<model::Symbol>(*symbol_ports_[lane]);
  }
  deliver(symbols);
}

Cycle Bench::next_cycle() {
  control_.scramble(random());
  const Cycle cycle = host_.pack_next();
  predict(cycle);
  return cycle;
}

void Bench::predict(const Cycle& cycle) {
  const bool encrypts = hdcp_.present();
  const model::HdcpStrobes strobes = predictor_.clock(
      now(), cycle,
      encrypts ? model::HdcpInputs{feed().encrypt(), hdcp_.for_model.mask()} : model::HdcpInputs{});
  if (encrypts) hdcp_.for_model.take(strobes);
}

void Bench::on_pads(SerialProbe::Event event) {
  if (event == SerialProbe::Event::symbols) return deliver(probe_.symbols());
  comparator().realign();
  if (hdmi_) hdmi_->rejoin();
  if (!control_.steady()) return;
  throw Mismatch(event == SerialProbe::Event::floated
                     ? "the pads stop being driven although nothing has disabled the transmitter"
                     : "the pads are driven although the transmitter is off");
}

void Bench::deliver(const model::Symbols& symbols) {
  if (hdmi_) [[unlikely]]
    return deliver_hdmi(symbols);
  if (sink_) return sink_(symbols);
  compare(symbols);
}

void Bench::deliver_hdmi(const model::Symbols& symbols) {
  const auto without_islands = hdmi_->receive(symbols);
  if (!without_islands) return;
  sink_ ? sink_(*without_islands) : compare(*without_islands);
  if (!ready_ || !hdmi_->has_fault() || comparator().failing()) return;
  note_wrong_output();
  stop_at(hdmi_->fault());
}

void Bench::compare(const model::Symbols& symbols) {
  comparator().see(symbols);
  if (comparator().active_pixels() == 0) note_first_pixel(now());
  if (!comparator().failing()) return;
  note_wrong_output();
  stop_at(comparator().fault());
}

}  // namespace tfpgen::check::tx
