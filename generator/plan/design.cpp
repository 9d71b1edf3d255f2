#include "plan/design.hpp"

#include "plan/clocks.hpp"
#include "plan/facts.hpp"
#include "plan/pin_rules.hpp"
#include "plan/pins.hpp"
#include "plan/source_modules.hpp"

namespace tfpgen::plan {
namespace {

// Settles the clocks and the pins. False after an error.
bool fit_to_board(const chip::Chip& chip, Design& design, Diagnostics& diagnostics) {
  const auto& config = design.config;
  const auto wrapper = chip.wrapper(config, diagnostics);
  if (!wrapper) return false;
  design.public_role = wrapper->role;
  design.wrapper_ports = wrapper->ports;
  design.reference_pin = wrapper->reference_pin;

  design.clocking = plan_clocking(config, wrapper->may_gear, diagnostics);
  design.phy = wrapper->phy;
  if (design.clocking) {
    design.phy.clocking = *design.clocking;
    design.edid_modes = chip.offered_modes(config, *design.clocking, diagnostics);
  }
  assign_pins(*wrapper, design, diagnostics);
  check_pins(design, diagnostics);
  if (diagnostics.has_errors()) return false;
  const auto& reference = config.board->pins.at(find_pin(design, design.reference_pin)->site);
  design.phy.reference_on_pll_pad = reference.pll_pad;
  design.phy.clock_on_clock_pin = reference.clock;
  return true;
}

void assemble(const chip::Chip& chip, const chip::Core& core, Design& design) {
  const auto& config = design.config;
  const auto source = on_chip_source(design);
  const chip::Assembly assembly =
      chip.assemble({config, design.signals, design.phy, design.wrapper_ports, design.top_ports,
                     design.leds, design.buttons, design.edid_modes, source.picture});
  auto reusable = core.modules;
  append(reusable, assembly.wrapper_modules);
  auto top = source.modules;
  append(top, assembly.top_modules);
  design.modules = list_modules(config, reusable, top);
  design.clocks = assembly.clocks;
  design.crossings = assembly.crossings;
  design.bus = assembly.bus;
  design.beyond_ratings = exceeded(assembly.ratings);
  design.recipe.emplace(config, design.pixel_clock());
  design.facts = facts_of(design, core, assembly);
  append(design.documents, assembly.documents);
}

}  // namespace

std::optional<Design> plan_design(const config::Config& config, Diagnostics& diagnostics) {
  const chip::Chip& chip = chip::chip_of(config.part);
  const chip::Core core = chip.core(config);
  Design design{.config = config,
                .kind = core.kind,
                .signals = chip.signals(config),
                .core_ports = core.ports,
                .latency = core.latency,
                .documents = core.documents,
                .guide = core.guide};
  for (const Diagnostic& warning : core.warnings) diagnostics.warn(warning);
  warn_of_rates(config, core.feeds_monitor, diagnostics);
  if (config.source == config::Source::user) {
    design.user = source::read_user_design(config, diagnostics);
  }
  if (!config.board) {
    design.modules = list_modules(config, core.modules, {});
    design.clocks = core.clocks;
    design.facts = facts_of(design, core, {});
  } else if (fit_to_board(chip, design, diagnostics)) {
    assemble(chip, core, design);
  }
  if (diagnostics.has_errors()) return std::nullopt;
  return design;
}

}  // namespace tfpgen::plan
