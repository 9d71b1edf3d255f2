#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/files.hpp"
#include "support/process.hpp"

namespace tfpgen::test {

// A path in the source tree.
fs::path source_path(const std::string& relative);

fs::path tfpgen_program();

// A folder for one test.
class Workspace {
 public:
  [[nodiscard]] const fs::path& path() const { return folder_.path(); }
  [[nodiscard]] fs::path operator/(const std::string& relative) const { return path() / relative; }

  fs::path write(const std::string& relative, std::string_view content) const;
  void write(const std::vector<File>& files) const;
  [[nodiscard]] std::string read(const std::string& relative) const;
  [[nodiscard]] bool has(const std::string& relative) const;

  // Runs a program here. One that is missing ends with status 127, which fails the test.
  Outcome run(const std::vector<std::string>& arguments,
              const std::vector<std::string>& environment = {}) const;
  Outcome tfpgen(std::vector<std::string> arguments,
                 const std::vector<std::string>& environment = {}) const;

 private:
  TemporaryFolder folder_;
};

}  // namespace tfpgen::test
