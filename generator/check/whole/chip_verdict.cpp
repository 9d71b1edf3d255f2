// What ChipBench makes of a watch.
#include <fmt/core.h>

#include "check/reference.hpp"
#include "check/timing_text.hpp"
#include "check/whole/chip_bench.hpp"
#include "check/whole/standard.hpp"
#include "model/link/looks.hpp"

namespace tfpgen::check::whole {

// For the DE generator's values: the design's own, or the config's, or a mode that fits its syncs.
std::optional<model::Timing> ChipBench::host_timing() const {
  if (host_meter_.timing()) return host_meter_.timing();
  if (design().mode_name()) return timing_of(config_.mode);
  const std::int64_t line = host_signals_.pulses(model::SignalMeter::hsync).period();
  const std::int64_t frame = host_signals_.pulses(model::SignalMeter::vsync).period();
  for (const config::Mode& mode : config::built_in_modes()) {
    if (mode.horizontal.total() == line && line * mode.lines() == frame) return timing_of(mode);
  }
  return std::nullopt;
}

std::vector<model::Reason> ChipBench::reasons() const {
  model::Host host = configured_host(config_);
  host.bus = i2c_.bus();
  const int wires = design().user->width_of("data");
  if (wires != 24) host.bus_width = wires == 12 && !config_.host_format.is_narrow() ? 12 : 24;
  // What the config does not state is for the master to choose.
  const model::VideoControls& controls = chip_.video_controls();
  if (wires == 24 && !config_.given.contains("bus_width"))
    host.bus_width = halves_.upper_wires_move() ? 24 : controls.bus_width;
  if (!config_.given.contains("edge")) host.edge = controls.edge;
  if (!config_.given.contains("input_format")) host.format = controls.format;
  host.drives_de = config_.host_de && pin("de") != nullptr;
  const auto timing = host_timing();
  host.timing = timing.value_or(host.timing);
  auto reasons = driver_->why_no_picture(host);
  if (timing) return reasons;
  std::erase_if(reasons,
                [](const auto& one) { return one.problem == model::Problem::de_generator_values; });
  for (model::Reason& reason : reasons) {
    if (reason.problem == model::Problem::no_de)
      reason.remedy =
          R"(name "de" in the source's "ports", or give "mode" to get the DE generator's values)";
  }
  return reasons;
}

std::string ChipBench::why_dark() const {
  if (const std::string still = clock_.stillness(now()); !still.empty()) {
    return "IDCK " + still + help_for_a_still_clock();
  }
  return (trouble().empty() ? "the link has no whole frame" : trouble()) +
         (clock_.is_steady() ? signal_causes(host_signals_, "at the chip's pins") : "");
}

std::string ChipBench::other_edge() const {
  const std::string edge = takes_rising_ ? "falling" : "rising";
  return config_.has_i2c() && *isel_ != 0
             ? fmt::format(R"({} EDGE, bit 1 of register 0x08, for the {} "edge")",
                           takes_rising_ ? "clear" : "set", edge)
             : fmt::format(R"(strap the chip for the other edge, and write "edge": "{}")", edge);
}

void ChipBench::warn_of_margins() {
  const bool both = chip_.video_controls().bus_width == 12;
  const auto& needed = config_.part.bus_timing.at(both ? "both_edges" : "one_edge");
  const auto time_of = [](double ns) { return std::llround(ns * sim::nanosecond); };
  const auto [setup, hold] = latch_.margins();
  if (setup >= time_of(needed.setup) && hold >= time_of(needed.hold)) return;
  const bool lacks_hold = hold < time_of(needed.hold);
  const sim::Time step = chip_.deskew_step_ps() * sim::picosecond;
  const sim::Time lack = lacks_hold ? time_of(needed.hold) - hold : time_of(needed.setup) - setup;
  const sim::Time steps = chip_.deskew_steps() + (lack + step - 1) / step * (lacks_hold ? -1 : 1);
  const int half = config_.part.no_shift();
  const std::string deskew =
      steps >= -half && steps < half
          ? fmt::format(R"(move the sampling point with a "deskew" of {})", steps)
          : R"(shift IDCK, since no "deskew" reaches that far)";
  const std::string help = both ? deskew + R"(; the other "edge" would only pair the wrong halves)"
                                : other_edge() + ", or " + deskew;
  const std::string window = fmt::format("the {} needs {} ns of setup and {} of hold",
                                         config_.part.title, needed.setup, needed.hold);
  if (hold == 0) {
    warn("/edge", Code::edge_race,
         fmt::format("the data changes at the very instant of IDCK's latching edge, and {}; "
                     "frame.png has the values from before it, but on a board the delays decide",
                     window),
         help);
  } else {
    warn("/deskew", Code::short_margin,
         fmt::format("the data changes {} {} the chip samples it, and {}",
                     ns_text(lacks_hold ? hold : setup), lacks_hold ? "after" : "before", window),
         help);
  }
}

// Either sign alone is only a guess.
bool ChipBench::pairs_wrong_halves() const {
  return halves_.verdict() == HalfOrder::Verdict::wrong ||
         (halves_.verdict() == HalfOrder::Verdict::de_splits &&
          model::halves_look_swapped(first_frame()));
}

void ChipBench::warn_of_halves() {
  if (halves_.verdict() == HalfOrder::Verdict::de_splits) {
    warn("/edge", Code::halves_swapped,
         "DE changes between the two halves that the chip takes for one pixel",
         "if the colours of frame.png are wrong, " + other_edge());
  } else if (halves_.verdict() == HalfOrder::Verdict::colour_splits) {
    warn("/source", Code::halves_swapped,
         "the two halves that the chip takes for one pixel seem to be of neighbouring pixels",
         "if frame.png has coloured fringes, see when the DDR cell takes its second input");
  } else if (model::halves_look_swapped(first_frame())) {
    warn("/source", Code::halves_swapped,
         "frame.png looks as if the two halves of each pixel were swapped",
         "if its colours are wrong, send the halves in the other order");
  }
}

std::string ChipBench::judge(const std::optional<config::Mode>& shown) {
  screen().i2c_reads = i2c_.finish();
  for (const auto& [what, help] : i2c_.oddities()) warn("/source", Code::odd_i2c, what, help);
  std::string causes;
  for (const model::Reason& reason : reasons())
    causes += labelled("cause", reason.text) + labelled("help", reason.remedy);
  if (!shown) {
    const bool chip_is_why = !causes.empty() && clock_.stillness(now()).empty();
    return "the screen stays dark" + (chip_is_why ? "" : ": " + why_dark()) + causes + i2c_.notes();
  }
  const bool has_halves = chip_.video_controls().bus_width == 12;
  if (causes.empty() && has_halves && pairs_wrong_halves()) {
    causes = labelled("cause",
                      "wrong edge: the halves are swapped, since the chip pairs each pixel's "
                      "second half with the next one's first") +
             labelled("help", other_edge());
  }
  if (!causes.empty())
    return "the screen does not show the design's picture" + causes + i2c_.notes();
  warn_of_margins();
  if (has_halves) warn_of_halves();
  return "";
}

}  // namespace tfpgen::check::whole
