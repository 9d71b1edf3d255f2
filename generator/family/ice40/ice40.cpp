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

bool moves_clock(const Phy& phy) { return phy.follows_host && phy.adjustable_deskew; }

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

  std::vector<Module> clock_modules(const config::Board& /*board*/, const Phy& phy) const override {
    const auto& plls = phy.clocking.plls;
    auto clocks = clock_parameters(phy);
    clocks["DIFFERENTIAL"] = flag(phy.differential_clock);
    clocks["DESKEW"] = flag(moves_clock(phy));
    clocks["ON_PLL_PAD"] = flag(phy.reference_on_pll_pad);
    clocks["COPY_INPUT"] = flag(phy.shares_reference);
    clocks["FILTER_RANGE"] = filter_range(plls.back());
    if (plls.size() > 1) clocks["FIRST_FILTER_RANGE"] = filter_range(plls.front());

    std::vector<Module> list{{"clocks", clocks}, {"pll"}};
    if (!phy.follows_host || moves_clock(phy)) {
      list.push_back({"divide_by_5"});
    }
    if (phy.follows_host)
      list.push_back(relock_module(phy, 2e-6, 200e-6));  // it locks within 50 us
    return list;
  }

  OutputStage output_stage(const config::Board& board, const Phy& phy) const override {
    return serializer_in_fabric(board, phy.clocking, {"output_pad"});
  }

  LaneInputs lane_inputs(const config::Board& /*board*/, Frequency /*serial*/) const override {
    return {.obstacle = "an iCE40 has no input delay cells, with which each lane finds its eye"};
  }

  Sampling sampling(const Phy& phy) const override {
    if (!moves_clock(phy)) return {};
    return phy.deskew_bits == 3 ? Sampling{300, -1050} : Sampling{100, -900};
  }

  double high_part(const Phy& phy) const override { return phy.follows_host ? 0.5 : 0.4; }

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
