#include "family/cell.hpp"

#include <algorithm>
#include <cstdlib>

#include "support/text.hpp"

namespace tfpgen::family {

std::string Cell::text(std::string_view setting, std::string_view otherwise) const {
  const auto found = settings.find(setting);
  return std::string(found == settings.end() ? otherwise : trimmed(found->second));
}

// Numbers are written in binary.
long Cell::number(std::string_view setting, long otherwise) const {
  const std::string bits = replace_all(text(setting), "0b", "");
  return bits.empty() ? otherwise : std::strtol(bits.c_str(), nullptr, 2);
}

const Connection* Cell::connection(std::string_view port) const {
  const auto found = std::ranges::find(connections, port, &Connection::port);
  return found == connections.end() ? nullptr : &*found;
}

bool Cell::is_one_of(std::initializer_list<std::string_view> types) const {
  return std::ranges::find(types, type) != types.end();
}

}  // namespace tfpgen::family
