#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "support/files.hpp"

namespace tfpgen::source {

// The same for each way to one file.
std::string identity_of(const fs::path& path);

// Without "./" and "a/../", unless a link makes that another file.
fs::path tidied(const fs::path& path);

// Whether a name leads only downward from the folder where it starts.
bool stays_inside(const fs::path& name);

// Finds the files that the user's Verilog names: in the config's folder, beside the file that names
// them, in the include folders, then beside the other sources. That is Yosys's order.
class FileSearch {
 public:
  explicit FileSearch(const config::Config& config);

  std::optional<fs::path> find(const std::string& name, const fs::path& beside);

  // Each name that leads down to `path` from one of those folders, but for the config's.
  [[nodiscard]] std::vector<std::string> other_names_of(const fs::path& path) const;

  // The name that leads to `path` from the config's folder.
  [[nodiscard]] std::string name_of(const fs::path& path) const;

 private:
  std::optional<fs::path> find_in_others(const fs::path& name);

  fs::path folder_;
  std::vector<fs::path> others_;
  std::set<std::string> absolute_others_;
  // Which of the others have an entry of some name, in lower case, so that not all need be tried.
  std::optional<std::multimap<std::string, const fs::path*>> holders_;
  std::map<std::string, std::optional<fs::path>> found_in_others_;
};

}  // namespace tfpgen::source
