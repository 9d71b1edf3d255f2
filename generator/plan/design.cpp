#include "plan/design.hpp"

#include <algorithm>

#include "plan/clocks.hpp"
#include "plan/pin_rules.hpp"
#include "plan/pins.hpp"
#include "plan/ports.hpp"
#include "plan/receiver.hpp"

namespace tfpgen::plan {
namespace {

bool on_pll_pad(const config::Board& board, const std::string& site) {
  return board.pins.contains(site) && board.pins.at(site).pll_pad;
}

void warn_of_surprises(const config::Config& config, Diagnostics& diagnostics) {
  const bool waits_for_host = config.control == config::Control::i2c && !config.start_enabled;
  if (waits_for_host && (config.format.code != 0 || config.format.limited)) {
    diagnostics.warn({config.file, "/start_enabled", Code::starts_in_format_0,
                      "like the chip, this core starts in format 0 and the full range: the picture "
                      "is wrong until a host writes register 0x3A",
                      "set \"start_enabled\": true for a picture with no host"});
  }
  if (waits_for_host && config.part.find_field("PD") != nullptr) {
    diagnostics.warn({config.file, "/start_enabled", Code::starts_dark,
                      "like the chip, this core starts powered down: the screen stays dark until a "
                      "host sets PD in register 0x08",
                      "set \"start_enabled\": true for a picture with no host"});
  }
  if (!config.board || config.follows_clock()) return;
  const std::string help = R"(set "source": "pins" for a host outside the FPGA, or remove the key)";
  if (config.differential_clock) {
    diagnostics.warn({config.file, "/differential_clock", Code::no_clock_pins,
                      "an on-chip source has no clock pins, so none is differential", help});
  }
  if (config.deskew) {
    diagnostics.warn({config.file, "/deskew", Code::no_host_to_deskew,
                      "an on-chip source has no skew, so the sampling point does not move", help});
  }
}

void plan_board(Design& design, Diagnostics& diagnostics) {
  const auto& config = design.config;
  const auto& board = *config.board;
  auto& phy = design.phy;

  if (config.is_receiver() && !can_receive(config, diagnostics)) return;
  design.clocking = plan_clocking(config, diagnostics);
  phy.clocking = design.clocking.value_or(family::Clocking{});
  phy.system_clock = config.system_clock;
  phy.follows_host = config.follows_clock();
  phy.differential_clock = phy.follows_host && config.differential_clock;
  phy.adjustable_deskew = config.has_i2c() || config.deskew.has_value();
  phy.deskew_bits = config.part.deskew_bits;
  const auto system_pin = config.pins.find("clk_sys");
  const bool own_system_clock =
      system_pin != config.pins.end() && system_pin->second != board.oscillator_pin;
  phy.shares_reference = !phy.follows_host && config.has_i2c() && !own_system_clock &&
                         on_pll_pad(board, board.oscillator_pin);

  design.wrapper_ports =
      config.is_receiver() ? rx_ports(config) : tx_ports(config, phy.shares_reference);
  if (config.receiver.edid && design.clocking) design.edid_modes = edid_modes(design, diagnostics);
  assign_pins(design, diagnostics);
  check_pins(design, diagnostics);
  if (diagnostics.has_errors()) return;

  phy.reference_on_pll_pad = on_pll_pad(board, find_pin(design, design.reference_pin())->site);
  const auto sampling =
      config.is_receiver() ? family::Sampling{} : family::family_of(board).sampling(phy);
  design.deskew_step_ps = sampling.step_ps;
  design.sampling_offset_ps = sampling.offset_ps;
  design.clocks = list_clocks(design);
  design.recipe.emplace(config, design.pixel_clock());
  design.beyond_ratings = exceeded_ratings(design);
}

}  // namespace

double Design::crossing_window_ns() const {
  return 2 * std::ranges::find(clocks, "clk_shift", &Clock::name)->rate.period_ns();
}

std::optional<Design> plan_design(const config::Config& config, Diagnostics& diagnostics) {
  Design design{config, core_ports(config)};
  warn_of_surprises(config, diagnostics);
  warn_of_rates(config, diagnostics);
  if (config.source == config::Source::user)
    design.user = source::read_user_design(config, diagnostics);
  if (config.board) plan_board(design, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  return design;
}

}  // namespace tfpgen::plan
