#include <stdexcept>

#include "family/clock_modules.hpp"
#include "family/ecp5/ecp5.hpp"
#include "family/family.hpp"
#include "family/gowin/gowin.hpp"
#include "family/ice40/ice40.hpp"
#include "support/text.hpp"

namespace tfpgen::family {

// In the order in which schemas and listings have them.
const std::vector<const Family*>& families() {
  static const std::vector<const Family*> all{
      &ice40::family(),
      &ecp5::family(),
      &gowin::family(),
  };
  return all;
}

const Family& family_of(const config::Board& board) {
  for (const Family* one : families()) {
    if (one->catalog_entry().name == board.family) return *one;
  }
  throw std::logic_error("no such family: " + board.family);
}

bool has_hard_serializers(const config::Board& board) {
  return family_of(board).catalog_entry().board_keys.contains(config::BoardKey::hard_serializers);
}

Parameters Family::pll_settings(const Pll& pll) const { return divider_parameters(pll, ""); }

const Toolchain* reader_of_constraints(const fs::path& file) {
  for (const Family* one : families()) {
    const Toolchain& tools = one->toolchain();
    if (lower_case(file.extension().string()) == "." + tools.constraint_extensions.front())
      return &tools;
  }
  return nullptr;
}

Rating pll_rating(const config::Board& board, const Clocking& clocking) {
  return {"PLL output", family_of(board).pll_limits(board).output.high, clocking.serial()};
}

std::vector<Rating> sending_ratings(const config::Board& board, const Clocking& clocking) {
  std::vector ratings{pll_rating(board, clocking)};
  append(ratings, family_of(board).ratings(board, clocking));
  return ratings;
}

}  // namespace tfpgen::family
