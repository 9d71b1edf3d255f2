// Limits are from Lattice's iCE40 data sheets and FPGA-TN-02052.
#include "family/ice40/ice40.hpp"

#include <algorithm>

#include "family/clock_modules.hpp"
#include "family/ice40/devices.hpp"

namespace tfpgen::family::ice40 {
namespace {

std::string filter_range(const Pll& pll) {
  const auto steps = {17.0, 26.0, 44.0, 66.0, 101.0};
  const double detector = pll.detector().in_mhz();
  return std::to_string(1 +
                        std::ranges::count_if(steps, [&](double at) { return detector >= at; }));
}

// The PLL's fine delay. On an HX8K, a pin a quarter of the way round the die is 2.6 to 2.9 ns from
// the PLL. Nine taps serve all of that, and eight come nearest to the window of both edges. A clock
// on the PLL's own pad has no route to make up for.
DelayLine clock_lead(const Phy& phy) {
  return {.tap_ps = 150,
          .most_taps = 15,
          .first_ps = 150,
          .step_ps = phy.deskew_bits == 3 ? 300.0 : 100.0,
          .middle_taps = phy.reference_on_pll_pad ? 0
                         : phy.on_both_edges      ? 8
                                                  : 9};
}

class Ice40 final : public Family {
 public:
  const config::Family& catalog_entry() const override { return ice40::catalog_entry(); }
  const Toolchain& toolchain() const override { return ice40::toolchain(); }
  const CellLibrary& cell_library() const override { return ice40::cell_library(); }
  const Unpacker* unpacker() const override { return &ice40::unpacker(); }

  PllLimits pll_limits(const config::Board& board) const override {
    return {.input = {10, 133},
            .detector = {10, 133},
            .vco = {533, 1066},
            .output = {16, 275},
            .max_input_divider = 16,
            .max_multiplier = 128,
            .output_dividers = {2, 4, 8, 16, 32, 64},
            .max_serial_divider = 64,
            .count = usable_plls(board)};
  }

  int bits_per_shift(const config::Board& /*board*/, Frequency /*serial*/) const override {
    return 2;
  }

  std::vector<Rating> ratings(const config::Board& board, const Clocking& clocking) const override {
    return {{"global clock", device_of(board).global_clock_mhz, clocking.serial()},
            {"LVCMOS33 output", 250, clocking.serial()}};
  }

  std::vector<Module> clock_modules(const config::Board& board, const Phy& phy) const override {
    const auto& plls = phy.clocking.plls;
    auto clocks = clock_parameters(phy);
    clocks["DIFFERENTIAL"] = flag(phy.differential_clock);
    clocks["TAPS"] = clock_lead(phy).taps_parameter(phy.deskew_bits);
    clocks["EVEN_DUTY"] = flag(phy.samples_falling_edge);
    clocks["QUICK_ENABLE"] = flag(device_of(board).die.has_quick_enable);
    clocks["ON_PLL_PAD"] = flag(phy.reference_on_pll_pad);
    clocks["COPY_INPUT"] = flag(phy.shares_reference);
    clocks["FILTER_RANGE"] = filter_range(plls.back());
    if (plls.size() > 1) clocks["FIRST_FILTER_RANGE"] = filter_range(plls.front());

    std::vector<Module> list{{"clocks", clocks}, {"pll"}};
    if (phy.follows_host)
      list.push_back(relock_module(phy, 2e-6, 200e-6));  // it locks within 50 us
    return list;
  }

  Parameters pll_settings(const Pll& pll) const override {
    Parameters settings = Family::pll_settings(pll);
    settings["FILTER_RANGE"] = filter_range(pll);
    return settings;
  }

  OutputStage output_stage(const config::Board& board, const Phy& phy) const override {
    return serializer_in_fabric(board, phy.clocking, {"output_pad"});
  }

  LaneInputs lane_inputs(const config::Board& /*board*/, Frequency /*serial*/) const override {
    return {.obstacle = "an iCE40 has no input delay cells, with which each lane finds its eye"};
  }

  HostInputs host_inputs(const config::Board& /*board*/, const Phy& phy) const override {
    Sampling sampling = clock_lead(phy).sampling(phy.deskew_bits);
    sampling.halves_period = true;
    return {sampling, {{"input_pads"}}};
  }

  // The pad's own figures are IceStorm's IO_PAD, which is the same on every die. A PLL follows the
  // rising edge alone.
  PadDelays pad_delays(const config::Board& board, const Pin& /*pin*/) const override {
    constexpr Span pad{0.540, 0.590};
    const Die& cell = device_of(board).die;
    const Span to_fabric = pad + Span{cell.falling_through, cell.rising_through};
    return {.clock_in = {to_fabric.most, to_fabric.most},
            .to_fabric = to_fabric,
            .to_register = pad,
            .setup = cell.setup,
            .from_fabric = {
                3.62, 3.89}};  // from an output register, on the die where the two differ most
  }

  WideBand wide_band(Frequency /*pixel*/) const override {
    return {.obstacle =
                "an iCE40 has no clock switch, and its fabric is too slow for the 267 MHz shift "
                "clock at the top of a second octave"};
  }

  double fabric_limit_mhz(const config::Board& board) const override {
    const double serializing = device_of(board).die.fabric_limit_mhz;
    return board.transmitter ? std::max(serializing, 65.0) : serializing;  // as an UP5K reaches
  }

  double high_part(const Phy& phy) const override { return phy.samples_falling_edge ? 0.5 : 0.4; }

  // nextpnr gives each of these 0.1 ns. The figures are IceStorm's, and the block RAM's an HX's.
  Setups true_setups(const config::Board& board) const override {
    using Ports = std::map<std::string, double>;
    static const Ports block{{"MASK", 0.274},  {"RADDR", 0.204}, {"RCLKE", 0.267}, {"RE", 0.099},
                             {"WADDR", 0.225}, {"WCLKE", 0.267}, {"WDATA", 0.162}, {"WE", 0.134}};
    static const Ports single_port{{"ADDRESS", 0.268},  {"CHIPSELECT", 0.404}, {"DATAIN", 0.143},
                                   {"MASKWREN", 0.143}, {"STANDBY", 1.715},    {"WREN", 0.289}};
    const Die& die = device_of(board).die;
    Setups setups{{{"ICESTORM_LC", "SR"}, die.reset_setup}};
    for (const auto& [port, ns] : block) setups[{"ICESTORM_RAM", port}] = ns * die.ram_slowness;
    for (const auto& [port, ns] : single_port) setups[{"ICESTORM_SPRAM", port}] = ns;
    return setups;
  }

  // An iCE40 pin has no pull-down, and takes its voltage from its bank's supply.
  std::string pin_options(const Pin& pin) const override {
    return pin.pull == Pull::up ? "-pullup yes " : "";
  }
};

}  // namespace

const Family& family() {
  static const Ice40 whole;
  return whole;
}

}  // namespace tfpgen::family::ice40
