#include "support/codes.hpp"

#include <array>

#include "support/text.hpp"

namespace tfpgen {

std::string name_of(Code code) {
#define TFPGEN_NAME(name) #name,
  static constexpr std::array names{TFPGEN_CODES(TFPGEN_NAME)};
#undef TFPGEN_NAME
  return replace_all(names.at(static_cast<std::size_t>(code)), "_", "-");
}

}  // namespace tfpgen
