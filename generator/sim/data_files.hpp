#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace tfpgen::sim {

// An array as Verilator lays it out.
struct Memory {
  void* words = nullptr;
  int bits = 0;
  std::int64_t lowest = 0;
  std::int64_t highest = 0;
};

// The files that a simulated design reads. Each function fails as bad input, naming the file.
class DataFiles {
 public:
  // `places` are the folder where names start, then the only files that may be read. With no such
  // files, any may be.
  explicit DataFiles(const std::vector<fs::path>& places);

  [[nodiscard]] fs::path path_of(const std::string& name) const;

  // $readmemh or $readmemb, as Yosys does them. A call with no `start` gives 0, and no `end` -1.
  void load(const std::string& name, bool is_hex, const Memory& memory, std::int64_t start,
            std::int64_t end) const;

 private:
  fs::path folder_;
  std::set<fs::path> tracked_;
};

}  // namespace tfpgen::sim
