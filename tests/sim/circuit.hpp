#pragma once

#include <string>

#include "helpers/workspace.hpp"
#include "sim/compile.hpp"
#include "sim/simulation.hpp"

namespace tfpgen::test {

// A module `top` with the cell models of `family`, compiled.
inline fs::path compiled(const std::string& verilog, const std::vector<sim::Pin>& pins,
                         const std::string& family = "") {
  const Workspace logs;
  return sim::compile(
      {.top = "top", .pins = pins, .verilog = {{"top.v", verilog}}, .family = family}, logs.path());
}

// What Icarus prints for a bench that uses the cell models of `family`.
inline Outcome in_icarus(const std::string& verilog, const std::string& family) {
  const Workspace folder;
  folder.write("bench.v", verilog);
  const Outcome built =
      folder.run({"iverilog", "-g2005", "-o", "bench", "-y",
                  source_path("templates/families/" + family + "/cells").string(), "bench.v"});
  return built.status != 0 ? built : folder.run({"vvp", "-n", "bench"});
}

}  // namespace tfpgen::test
