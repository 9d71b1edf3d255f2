#include "family/clock_modules.hpp"

#include <cmath>

namespace tfpgen::family {

Parameters clock_parameters(const Phy& phy) {
  const auto& plls = phy.clocking.plls;
  Parameters parameters{{"FOLLOWS_HOST", flag(phy.follows_host)},
                        {"DK_BITS", std::to_string(phy.deskew_bits)},
                        {"CASCADE", flag(plls.size() > 1)}};
  for (const Pll& pll : plls) {
    const std::string prefix = &pll == &plls.back() ? "" : "FIRST_";
    parameters[prefix + "INPUT_DIVIDER"] = std::to_string(pll.input_divider);
    parameters[prefix + "MULTIPLIER"] = std::to_string(pll.multiplier);
    parameters[prefix + "OUTPUT_DIVIDER"] = std::to_string(pll.output_divider);
  }
  return parameters;
}

Module relock_module(const Phy& phy, double reset_seconds, double lock_seconds) {
  const auto clocks = [&](double seconds) {
    return std::to_string(std::lround(std::ceil(seconds * phy.system_clock.in_hz())));
  };
  return {"relock",
          {{"RESET_CLOCKS", clocks(reset_seconds)}, {"LOCK_CLOCKS", clocks(lock_seconds)}}};
}

}  // namespace tfpgen::family
