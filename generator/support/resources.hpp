#pragma once

#include <string_view>
#include <vector>

namespace tfpgen {

// A file of templates/ or boards/, embedded in the program.
struct Resource {
  std::string_view path;  // as in the source tree: "boards/icebreaker.json"
  std::string_view text;
};

const std::vector<Resource>& all_resources();

// Throws std::logic_error if there is none: the names come from our own code.
std::string_view resource(std::string_view path);

// Sorted by path. `folder` ends in a slash.
std::vector<Resource> resources_in(std::string_view folder);

}  // namespace tfpgen
