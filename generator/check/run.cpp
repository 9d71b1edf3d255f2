#include "check/run.hpp"

#include <fmt/core.h>

#include "plan/user_wrapper.hpp"

namespace tfpgen::check {

Run::Run(const Setup& setup)
    : setup_(setup),
      random_(setup.options.seed),
      simulation_(setup.shared_object, data_places(setup.design, setup.options), random_.bits(),
                  pin_aliases(setup.design)),
      system_period_(sim::period_of(setup.design.config.system_clock.in_hz())),
      next_trace_event_(setup.trace ? setup.trace->from : sim::never) {}

void Run::start_clocks() {
  const auto start = [&](const char* name, sim::Time period) {
    if (pin(name) == nullptr) return;
    simulation_.add_clock(pin(name), period,
                          period + static_cast<sim::Time>(random_.bits() % period));
  };
  start("clk_sys", system_period_);
  if (const auto& board = design().config.board) {
    for (const char* name : {"clk_ref", "clk_osc"})
      start(name, sim::period_of(board->oscillator.in_hz()));
  } else if (role() == Role::top) {
    // A clock that makes the picture is locked to the pixel clock.
    const int multiple = design().user->clocks_a_pixel;
    start("clk_pixel", multiple * sim::period_of(design().pixel_clock().scaled(multiple).in_hz()));
    for (const auto& clock : design().user_clocks) {
      start(plan::own_net(clock.port).c_str(), sim::period_of(clock.rate.in_hz()));
    }
  }
}

std::optional<sim::Time> Run::locked_since(sim::Time start) const {
  const auto locked_at = simulation_.locked_at();
  return locked_at ? std::optional(std::max(*locked_at, start)) : std::nullopt;
}

void Run::give_up_on_lock(sim::Time waited) const {
  throw Mismatch(
      fmt::format("after {} ms {}", waited / sim::millisecond, simulation_.why_not_locked()));
}

void Run::press_buttons(int frame) const {
  std::uint32_t pressed = 0;
  for (const auto& [button, first, last] : options().presses) {
    if (frame >= first && frame <= last) pressed |= 1U << button;
  }
  hold_buttons(simulation_, design(), pressed);
}

void Run::move_trace(sim::Time time) {
  if (time >= setup_.trace->to) throw TraceComplete{};
  simulation_.module().start_trace(setup_.trace->file);
  next_trace_event_ = setup_.trace->to;
}

}  // namespace tfpgen::check
