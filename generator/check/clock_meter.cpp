#include "check/clock_meter.hpp"

#include <array>

#include "check/target.hpp"
#include "sim/compile.hpp"

namespace tfpgen::check {
namespace {

constexpr int metered_frames = 3;
constexpr sim::Time shortest_metering = sim::millisecond;  // a tiny frame ends before the PLL locks

class EdgeMeter {
 public:
  void see(bool level, sim::Time now) {
    if (last_[!level]) phase_[!level] = std::min(phase_[!level], now - *last_[!level]);
    if (last_[level]) period_ = std::min(period_, now - *last_[level]);
    last_[level] = now;
  }

  [[nodiscard]] std::optional<MeasuredClock> result() const {
    if (period_ == sim::never) return std::nullopt;
    const auto in_ns = [](sim::Time time) { return sim::microseconds_of(time) * 1e3; };
    return MeasuredClock{in_ns(period_), in_ns(phase_[1]), in_ns(phase_[0])};
  }

 private:
  std::array<std::optional<sim::Time>, 2> last_;  // when it last fell and rose
  std::array<sim::Time, 2> phase_{sim::never, sim::never};
  sim::Time period_ = sim::never;
};

}  // namespace

std::vector<std::optional<MeasuredClock>> measure_clocks(const plan::Design& design,
                                                         const Options& options,
                                                         const std::string& port, int width) {
  sim::Source source = source_of(design, options, Role::top);
  source.pins.push_back({port, sim::PinKind::output, width});
  sim::Simulation simulation(sim::compile(source, options.log_folder), {}, options.seed);
  rest_buttons(simulation, design);
  const sim::Time oscillator = sim::period_of(design.config.board->oscillator.in_hz());
  simulation.add_clock(simulation.pin("clk_osc"), oscillator, oscillator);

  const std::uint32_t* clocks = simulation.pin(port);
  const sim::Time end = shortest_metering + metered_frames * sim::period_of(design.refresh_hz());
  simulation.evaluate();
  std::uint32_t seen = *clocks;
  std::vector<EdgeMeter> meters(width);
  while (simulation.now() < end) {
    simulation.move_to(simulation.next_event());
    simulation.evaluate();
    if (*clocks == seen) continue;
    for (int bit = 0; bit < width; ++bit) {
      if (((seen ^ *clocks) >> bit & 1) != 0)
        meters[bit].see((*clocks >> bit & 1) != 0, simulation.now());
    }
    seen = *clocks;
  }
  std::vector<std::optional<MeasuredClock>> results;
  results.reserve(meters.size());
  for (const EdgeMeter& meter : meters) results.push_back(meter.result());
  return results;
}

}  // namespace tfpgen::check
