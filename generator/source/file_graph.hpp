#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "source/search.hpp"

namespace tfpgen::source {

// Which of a config's files need which. It goes by their words, whatever the macros, so it may keep
// a file too many.
class FileGraph {
 public:
  struct Node {
    std::string name;  // as in the config
    bool is_optional = false;
    bool is_included = false;  // by any other
    std::set<std::string> modules;
    std::set<std::string> packages;  // and interfaces
    std::set<std::string> macros;
    std::set<std::string> used_modules;  // and packages
    std::set<std::string> used_macros;
    std::set<std::string> tested_macros;
    std::vector<std::size_t> includes;
    std::set<std::string> lost_includes;  // names that lead to no file
    std::set<std::string> lost_strings;   // other strings that look like a file's name, and do not
  };

  // Of several files that define a module: all, or the one that is nearest to its user.
  enum class Twins : std::uint8_t { all, nearest };

  FileGraph(const config::Config& config, FileSearch& search);

  // The config's files, and then the others that they include.
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }

  // The files to compile for these nodes: they, those that are not optional, and what all of them
  // need. An optional file with no module comes first, since it holds what modules use.
  [[nodiscard]] std::vector<std::string> needed_by(const std::vector<std::size_t>& roots,
                                                   Twins twins) const;

 private:
  class Walk;

  std::size_t node_at(const fs::path& path, const std::string& name);
  // The files of a wildcard that define each macro, themselves or by an include.
  [[nodiscard]] std::map<std::string, std::set<std::size_t>> bringers_of_macros(
      const std::set<std::size_t>& taken, const std::set<std::size_t>& included) const;
  void read(std::size_t index, FileSearch& search);

  std::vector<Node> nodes_;
  std::vector<fs::path> paths_;
  std::size_t listed_ = 0;
  std::map<std::string, std::size_t> by_identity_;
  std::multimap<std::string, std::size_t> module_files_;  // among those that are listed
  std::multimap<std::string, std::size_t> macro_files_;
  // Those with no module. Another board's top may define a switch, and is not needed for that.
  std::multimap<std::string, std::size_t> header_files_;
};

// The config's source with its top named, and without the files that a wildcard found and the top
// does not need.
config::UserSource settle_files(const config::Config& config, FileSearch& search,
                                Diagnostics& diagnostics);

}  // namespace tfpgen::source
