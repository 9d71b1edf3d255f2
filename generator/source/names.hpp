#pragma once

#include <map>
#include <set>
#include <string>

#include "support/files.hpp"

namespace tfpgen::source {

// Whether a script can hold this name as it stands.
bool is_safe_name(const std::string& name);

// The names that are taken in the folder of copies.
class CopyNames {
 public:
  // False if the name is not free.
  bool take(const std::string& name);

  // Takes a safe name, with no folder, that is as close to `wanted` as it can be.
  std::string take_one_like(const fs::path& wanted);

 private:
  // In lower case, since some file systems ignore it. A file cannot also be a folder.
  std::set<std::string> files_;
  std::set<std::string> folders_;
  std::map<std::string, int> numbers_;  // the last that each name was given
};

}  // namespace tfpgen::source
