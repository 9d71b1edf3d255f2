#include "plan/catalog.hpp"

#include "chip/chip.hpp"
#include "config/board_keys.hpp"
#include "config/keys.hpp"
#include "family/family.hpp"
#include "plan/clocks.hpp"

namespace tfpgen::plan {

const config::Catalog& catalog() {
  static const config::Catalog whole = [] {
    config::Catalog made;
    for (const auto* one : family::families()) {
      made.families.push_back(one->catalog_entry());
      made.families.back().read_constraints = [one](std::string_view text) {
        return one->toolchain().read_constraints(text);
      };
    }
    for (const auto* one : chip::chips()) {
      made.chips.push_back(one);
      config::merge_pin_keys(made.pin_keys, one->pin_keys());
    }
    made.board_shape = config::make_board_shape(made.families, made.pin_keys);
    made.config_shape = config::make_config_shape(made.chips, made.pin_keys);
    made.board_takes = board_takes;
    return made;
  }();
  return whole;
}

}  // namespace tfpgen::plan
