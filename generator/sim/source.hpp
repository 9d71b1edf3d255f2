#pragma once

#include <map>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace tfpgen::sim {

enum class PinKind {
  input,
  output,
  pad,         // an output that may float; "<name>_floats" then has that bit set
  open_drain,  // pulled up; the bench writes 0 to pull it low and reads "<name>_level"
  net          // inside the top module; read only
};

struct Pin {
  std::string name;
  PinKind kind = PinKind::input;
  int width = 1;  // at most 32
};

// Everything that decides what a simulation does.
struct Source {
  std::string top;
  std::vector<Pin> pins;
  std::vector<File> verilog;   // paths are relative, as messages name them
  std::vector<File> included;  // seen only through `include
  std::vector<std::string> include_folders;
  std::string family;  // whose cell models to add; empty for none
  bool trace = false;
  fs::path origin;  // where the paths start, for messages; not part of the cache key
  std::map<std::string, fs::path> originals;  // for messages too: what a file is a copy of
};

inline constexpr const char* kHarnessModule = "tfpgen_sim_harness";

// A module with no ports around the top module, in which every pin is a public 32-bit variable.
std::string harness_verilog(const Source& source);

}  // namespace tfpgen::sim
