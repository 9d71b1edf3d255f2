#include "plan/catalog.hpp"

#include "config/board_keys.hpp"
#include "config/keys.hpp"

namespace tfpgen::plan {

const config::Catalog& catalog() {
  static const config::Catalog whole = [] {
    config::Catalog made;
    made.devices = config::known_devices();
    made.board_shape = config::make_board_shape(made.devices);

    made.config_shape = config::make_config_shape();
    return made;
  }();
  return whole;
}

}  // namespace tfpgen::plan
