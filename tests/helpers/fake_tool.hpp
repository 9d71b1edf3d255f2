#pragma once

#include <string>

#include "helpers/workspace.hpp"

namespace tfpgen::test {

// Writes a shell script to stand in for a tool. Returns VARIABLE=path, for the environment.
inline std::string fake_tool(const Workspace& folder, const std::string& variable,
                             const std::string& script) {
  const auto path = folder.write("fake " + variable, "#!/bin/sh\n" + script + "\n");
  fs::permissions(path, fs::perms::owner_all);
  return variable + "=" + path.string();
}

}  // namespace tfpgen::test
