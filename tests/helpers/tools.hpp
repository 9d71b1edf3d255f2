// The families' tools, for tests that run one themselves.
#pragma once

#include <string>
#include <vector>

#include "family/family.hpp"

namespace tfpgen::test {

inline std::vector<Tool> tools_of(const family::Family& family) {
  auto tools = family.unpacker() != nullptr ? family.unpacker()->tools : std::vector<Tool>{};
  tools.insert(tools.end(), {family.toolchain().placer, family.toolchain().packer});
  return tools;
}

// A family's tool or a common one.
inline Tool any_tool(const std::string& name) {
  for (const auto* one : family::families()) {
    for (const Tool& tool : tools_of(*one)) {
      if (tool.name == name) return tool;
    }
  }
  return tool_named(name);
}

}  // namespace tfpgen::test
