#include "plan/catalog.hpp"

#include "config/board_keys.hpp"
#include "config/keys.hpp"
#include "family/family.hpp"

namespace tfpgen::plan {

const config::Catalog& catalog() {
  static const config::Catalog whole = [] {
    config::Catalog made;
    for (const auto* one : family::families()) made.families.push_back(one->catalog_entry());
    made.board_shape = config::make_board_shape(made.families);

    made.config_shape = config::make_config_shape();
    return made;
  }();
  return whole;
}

}  // namespace tfpgen::plan
