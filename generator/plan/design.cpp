#include "plan/design.hpp"

#include "plan/clocks.hpp"
#include "plan/facts.hpp"
#include "plan/pin_rules.hpp"
#include "plan/pins.hpp"
#include "plan/source_modules.hpp"
#include "plan/user_clocks.hpp"
#include "plan/user_pins.hpp"
#include "plan/whole_top.hpp"
#include "plan/window.hpp"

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

  design.clocking = plan_clocking(config, wrapper->may_gear, diagnostics, plls_for_user(design));
  design.phy = wrapper->phy;
  if (design.clocking) {
    design.phy.clocking = *design.clocking;
    design.edid_modes = chip.offered_modes(config, *design.clocking, diagnostics);
    plan_user_clocks(design, diagnostics);
  }
  name_user_ports(design);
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
  append(design.clocks, source.clocks);
  design.crossings = assembly.crossings;
  design.bus = assembly.bus;
  design.beyond_ratings = exceeded(assembly.ratings);
  design.recipe.emplace(config, design.pixel_clock(), design.clocks);
  design.facts = facts_of(design, core, assembly);
  append(design.documents, assembly.documents);
}

// The user's source and the core, in a top with no board.
void assemble_portable(const chip::Chip& chip, const chip::Core& core, Design& design) {
  design.top_ports = chip.portable_ports(design.config);
  name_user_ports(design);
  add_portable_ports(design);
  const auto source = on_chip_source(design);
  auto top = source.modules;
  append(top,
         chip.portable_top({design.config, design.signals, design.phy, core.ports, design.top_ports,
                            design.leds, design.buttons, design.edid_modes, source.picture}));
  design.modules = list_modules(design.config, core.modules, top);
}

}  // namespace

std::optional<Design> plan_design(const config::Config& config, Diagnostics& diagnostics) {
  if (config.user_source.is_whole()) return plan_whole_top(config, diagnostics);
  const chip::Chip& chip = chip::chip_of(config);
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
    design.config.user_source.top = design.user->top;
    if (!diagnostics.has_errors()) check_window(design, diagnostics);
  }
  if (!config.board) {
    design.modules = list_modules(config, core.modules, {});
    plan_user_clocks(design, diagnostics);
    if (design.user && !diagnostics.has_errors()) assemble_portable(chip, core, design);
    design.clocks = core.clocks;
    design.facts = facts_of(design, core, {});
  } else if (fit_to_board(chip, design, diagnostics)) {
    assemble(chip, core, design);
  }
  if (diagnostics.has_errors()) return std::nullopt;
  return design;
}

}  // namespace tfpgen::plan
