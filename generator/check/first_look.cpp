#include "check/first_look.hpp"

#include "check/run.hpp"
#include "check/simulate.hpp"
#include "check/transmitter/source/source_nets.hpp"
#include "model/link/signal_meter.hpp"
#include "sim/compile.hpp"

namespace tfpgen::check {
namespace {

using model::SignalMeter;

constexpr std::int64_t longest_silence = 3'000'000;  // clocks with no line
constexpr std::int64_t longest_look = 60'000'000;

class Looker final : public Run {
 public:
  explicit Looker(const Setup& setup) : Run(setup), nets_(simulation()), clock_(pin("clk_pixel")) {
    start_clocks();
    simulation().evaluate();
  }

  model::Video next() {
    for (const bool level : {false, true}) {
      while ((*clock_ != 0) != level) {
        simulation().move_to(simulation().next_event());
        simulation().evaluate();
      }
    }
    return nets_.sample();
  }

 private:
  tx::SourceNets nets_;
  const std::uint32_t* clock_;
};

// Past the edges of a start-up.
bool has_settled(const SignalMeter& signals, SignalMeter::Signal sync) {
  return signals.pulses(sync).edges >= 5;
}

model::Axis axis_of(const model::Pulses& pulses, std::int64_t unit) {
  const auto count = [unit](std::int64_t clocks) {
    return static_cast<int>((clocks + unit / 2) / unit);
  };
  const int sync = count(std::min(pulses.lasted[0], pulses.lasted[1]));
  return {
      .sync = sync, .back = count(pulses.period()) - sync, .sync_positive = pulses.pulse_level()};
}

std::optional<Sighting> watch_source(Looker& looker) {
  SignalMeter signals;
  for (std::int64_t clock = 0;
       !has_settled(signals, SignalMeter::hsync) || !has_settled(signals, SignalMeter::vsync);
       ++clock) {
    const bool is_silent =
        !has_settled(signals, SignalMeter::hsync) && !has_settled(signals, SignalMeter::vsync);
    if (clock > (is_silent ? longest_silence : longest_look)) return std::nullopt;
    signals.push(looker.next());
  }
  Sighting seen{.syncs_swapped = signals.syncs_swapped()};
  const auto fast = seen.syncs_swapped ? SignalMeter::vsync : SignalMeter::hsync;
  const model::Pulses& lines = signals.pulses(fast);
  const model::Pulses& frames =
      signals.pulses(seen.syncs_swapped ? SignalMeter::hsync : SignalMeter::vsync);
  seen.syncs = {axis_of(lines, 1), axis_of(frames, lines.period())};
  seen.de_inverted = signals.runs(SignalMeter::de) && signals.de_duty_in_pulses(fast) == 1;

  model::ColourExtent colour(seen.syncs.horizontal.total(), seen.syncs.lines());
  model::TimingMeter meter(model::VsyncPhase::any);
  for (std::int64_t clock = 0; clock < frames.period() * 7 / 2; ++clock) {
    model::Video video = looker.next();
    if (seen.syncs_swapped) std::swap(video.hsync, video.vsync);
    video.de = video.de != seen.de_inverted;
    if (clock == frames.period() * 2) colour.restart();
    colour.push(video);
    meter.push(video);
  }
  seen.with_de = meter.take().timing;
  seen.across = colour.across();
  seen.down = colour.down();
  return seen;
}

}  // namespace

std::optional<Sighting> first_look(const plan::Design& design, const Options& options) {
  const Setup setup{
      design, options, Role::top,
      sim::compile(source_of(design, options, Role::top), options.log_folder, options.progress)};
  try {
    Looker looker(setup);
    return watch_source(looker);
  } catch (const sim::Halted& halted) {
    throw Failure(ExitCode::mismatch, headline_of(setup, fault_of(halted)) + "\n");
  }
}

}  // namespace tfpgen::check
