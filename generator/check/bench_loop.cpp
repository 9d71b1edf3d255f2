// What the bench does at each event of the simulation. This is where a check spends its time.
#include <utility>

#include "check/bench.hpp"
#include "check/mismatch.hpp"

namespace tfpgen::check {

void Bench::step(sim::Time end) {
  const sim::Time host_due = host_clock_.next_event();
  const sim::Time time = std::min({end, host_due, simulation_.next_event()});
  simulation_.move_to(time);
  if (time == host_due) move_host();
  if (time >= next_trace_event_) move_trace();
  evaluate();
}

void Bench::evaluate() {
  simulation_.evaluate();
  control_.observe();
  if (pixel_clock_ != nullptr && *pixel_clock_ != pixel_clock_level_) on_pixel_clock_edge();
  if (setup_.role == Role::core) return;
  if (const auto event = probe_.observe(now()); event != SerialProbe::Event::none) on_pads(event);
}

void Bench::move_host() {
  using Step = HostClock::Step;
  for (Step next = host_clock_.step(now()); next != Step::none; next = host_clock_.step(now())) {
    if (next == Step::begin_cycle) {
      cycle_ = next_cycle();
      const model::VideoControls& format = controls_;
      // A host that is wired otherwise than the chip is set still gives both edges a known word.
      const bool both = format.bus_width == 12 || !host_follows_chip_;
      host_clock_.plan_cycle(both || format.edge == model::Edge::rising,
                             both || format.edge == model::Edge::falling);
    } else if (next == Step::junk) {
      video_pins_.drive(packer_.junk());
    } else {
      video_pins_.drive(next == Step::rise_word ? cycle_.rise : cycle_.fall);
    }
  }
}

void Bench::on_pixel_clock_edge() {
  pixel_clock_level_ = *pixel_clock_;
  const bool rose = pixel_clock_level_ != 0;
  if (source_nets_[0] != nullptr) {
    if (!rose) return;
    const model::Video video{*source_nets_[0], *source_nets_[1] != 0, *source_nets_[2] != 0,
                             *source_nets_[3] != 0};
    feed_model(video);
    if (source_watcher_) source_watcher_(video);
    return;
  }
  if (!host_has_clock()) {
    // Like a source in the fabric: each word leaves at the edge before its own.
    if (!rose) cycle_ = next_cycle();
    video_pins_.drive(rose ? cycle_.fall : cycle_.rise);
  }
  if (rose) return;
  if (hdcp_.pixel != nullptr) serve_hdcp();
  if (setup_.role != Role::core) return;
  model::Symbols symbols;
  for (std::size_t lane = 0; lane < symbols.size(); ++lane) {
    symbols[lane] = static_cast<model::Symbol>(*symbol_ports_[lane]);
  }
  deliver(symbols);
}

void Bench::serve_hdcp() {
  const model::HdcpStrobes strobes{*hdcp_.pixel != 0, *hdcp_.line_end != 0,
                                   *hdcp_.frame_start != 0};
  *hdcp_.mask = strobes.pixel ? design_cipher_.mask() : packer_.junk() & kDataBits;
  *hdcp_.encrypt = feed_.encrypt() ? 1 : 0;
  design_cipher_.take(strobes);
}

Cycle Bench::next_cycle() {
  control_.scramble(random_);
  const model::Marks marks = is_dvo() ? feed_.next_marks() : model::Marks{};
  return cycle_for(feed_.next(), marks);
}

Cycle Bench::pack(const model::Video& video, const model::Marks& marks) {
  if (host_follows_chip_) {
    return is_dvo() ? packer_.pack_dvo(video, marks, controls_.format.code)
                    : packer_.pack(video, controls_.bus_width, controls_.edge);
  }
  const model::ChipSettings& wiring = chip_->settings();
  return is_dvo() ? packer_.pack_dvo(video, marks, wiring.format.code)
                  : packer_.pack(video, wiring.bus_width, wiring.edge);
}

Cycle Bench::cycle_for(const model::Video& video, const model::Marks& marks) {
  if (!trusted_ && now() >= trusted_from_) {
    trusted_ = true;
    if (std::exchange(unsettle_when_trusted_, false)) chip_->unsettle();
  }
  const Cycle cycle = pack(video, marks);
  const bool encrypts = hdcp_.pixel != nullptr;
  const model::Sent sent = chip_->clock(
      cycle.rise, cycle.fall,
      encrypts ? model::HdcpInputs{feed_.encrypt(), model_cipher_.mask()} : model::HdcpInputs{});
  if (encrypts) model_cipher_.take(sent.hdcp);
  if (watcher_) watcher_(sent);
  comparator_.expect(sent, trusted_);
  return cycle;
}

void Bench::on_pads(SerialProbe::Event event) {
  if (event == SerialProbe::Event::symbols) return deliver(probe_.symbols());
  comparator_.realign();
  if (!control_.steady()) return;
  throw Mismatch(event == SerialProbe::Event::floated
                     ? "the pads stop being driven although nothing has disabled the transmitter"
                     : "the pads are driven although the transmitter is off");
}

void Bench::deliver(const model::Symbols& symbols) {
  if (sink_) return sink_(symbols);
  compare(symbols);
}

void Bench::compare(const model::Symbols& symbols) {
  comparator_.see(symbols);
  if (comparator_.active_pixels() == 0) first_pixel_at_ = now();
  if (!comparator_.failing()) return;
  if (!first_wrong_at_) first_wrong_at_ = now();
  if (comparator_.fault() && !patient_) throw Mismatch(*comparator_.fault());
}

void Bench::move_trace() {
  if (now() >= setup_.trace->to) throw TraceComplete{};
  simulation_.module().start_trace(setup_.trace->file);
  next_trace_event_ = setup_.trace->to;
}

}  // namespace tfpgen::check
