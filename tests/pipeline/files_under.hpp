#pragma once

#include <map>
#include <string>

#include "support/files.hpp"

namespace tfpgen::test {

// Each file's content, by its path from the folder.
inline std::map<std::string, std::string> files_under(const fs::path& folder) {
  std::map<std::string, std::string> files;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file()) files[fs::relative(entry, folder)] = read_file(entry);
  }
  return files;
}

}  // namespace tfpgen::test
