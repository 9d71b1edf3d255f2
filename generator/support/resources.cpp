#include "support/resources.hpp"

#include <stdexcept>
#include <string>

namespace tfpgen {

std::string_view resource(std::string_view path) {
  for (const auto& one : all_resources()) {
    if (one.path == path) return one.text;
  }
  throw std::logic_error("no embedded file " + std::string(path));
}

std::vector<Resource> resources_in(std::string_view folder) {
  std::vector<Resource> found;
  for (const auto& one : all_resources()) {
    if (one.path.starts_with(folder)) found.push_back(one);
  }
  return found;
}

}  // namespace tfpgen
