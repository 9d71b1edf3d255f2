#include "plan/facts.hpp"

#include <fmt/core.h>

#include "plan/clocks.hpp"
#include "plan/user_clocks.hpp"
#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

std::string pixel_clock_text(const Design& design) {
  const Frequency wanted = design.config.mode.pixel_clock;
  const std::string refresh = fmt::format("{:.3f} Hz refresh", design.refresh_hz());
  if (!design.clocking) return fmt::format("{}, {}", wanted.text(), refresh);
  return fmt::format("wanted {}, achieved {} ({}), {}", wanted.text(), design.pixel_clock().text(),
                     error_text(design.pixel_clock(), wanted), refresh);
}

std::string board_text(const config::Board& board) {
  return board.title == board.name ? board.name : fmt::format("{} ({})", board.name, board.title);
}

std::vector<chip::Fact> clocking_facts(const family::Clocking& clocking,
                                       const chip::Assembly& assembly) {
  std::vector<chip::Fact> facts;
  if (clocking.band) {
    facts.push_back(
        {"Clock band",
         fmt::format("the PLL follows {} from {} to {}{}", assembly.followed_clock,
                     clocking.band->low.text(), clocking.band->high.text(),
                     clocking.is_wide()
                         ? ", by switching its dividers, which has no precedent on hardware"
                         : "")});
  }
  for (const auto& pll : clocking.plls) {
    facts.push_back({"PLL", fmt::format("{} / {} x {} / {} = {} (VCO {})", pll.input.text(),
                                        pll.input_divider, pll.multiplier, pll.output_divider,
                                        pll.output().text(), pll.vco().text())});
  }
  facts.push_back(
      {"Lanes", fmt::format("{} Mb/s each, through {}", decimal(clocking.pixel().in_mhz() * 10, 3),
                            assembly.lane_cells)});
  if (assembly.bus && assembly.bus->can_deskew) {
    facts.push_back(
        {"De-skew", fmt::format("about {} ps a step", decimal(assembly.bus->sampling.step_ps, 0))});
  }
  return facts;
}

}  // namespace

std::vector<chip::Fact> facts_of(const Design& design, const chip::Core& core,
                                 const chip::Assembly& assembly) {
  const auto& config = design.config;
  std::vector<chip::Fact> facts{
      {"Part", config.part.title + (config.hdcp_stub ? ", with the HDCP stub" : "")},
      {"Board", config.board ? board_text(*config.board) : "none: the portable core"}};
  append(facts, core.facts);
  append(facts, {{"Mode", config.mode.name}, {"Pixel clock", pixel_clock_text(design)}});
  if (const auto& monitor = config.monitor) {
    facts.push_back(
        {"Monitor", fmt::format("{}, which {} this mode", monitor->name,
                                monitor->lists(config.mode) ? "lists" : "does not list")});
  }
  if (design.clocking) append(facts, clocking_facts(*design.clocking, assembly));
  for (const UserClock& clock : design.user_clocks) {
    facts.push_back({"Clock", clock.port + ": " + source_text(clock, design)});
  }
  facts.push_back({"Latency", fmt::format("{} pixel clocks {}", core.latency, core.latency_span)});
  append(facts, assembly.facts);
  return facts;
}

}  // namespace tfpgen::plan
