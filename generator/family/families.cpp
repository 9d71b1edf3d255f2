#include <stdexcept>

#include "family/ecp5/ecp5.hpp"
#include "family/family.hpp"
#include "family/ice40/ice40.hpp"

namespace tfpgen::family {

// In the order in which schemas and listings have them.
const std::vector<const Family*>& families() {
  static const std::vector<const Family*> all{
      &ice40::family(),
      &ecp5::family(),
  };
  return all;
}

const Family& family_of(const config::Board& board) {
  for (const Family* one : families()) {
    if (one->catalog_entry().name == board.family) return *one;
  }
  throw std::logic_error("no such family: " + board.family);
}

}  // namespace tfpgen::family
