#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "family/family.hpp"

namespace tfpgen::plan {

// Inside an output folder: logs, intermediate files and records, all tfpgen's own.
inline const std::string work_folder = ".tfpgen";

// The step between synthesis and placement that puts the shift clock's cells beside their pads.
struct Anchoring {
  family::Fabric fabric;
  std::string script;
  std::string sites;         // the log of `locate`
  family::Arguments locate;  // for the placer
  family::Arguments anchor;  // for Python
};

// How a board design becomes a bitstream. `tfpgen build` and the generated Makefile both follow it.
// Paths are relative to the output folder, and arguments leave out the program.
struct Recipe {
  Recipe(const config::Config& config, Frequency pixel_clock,
         const std::vector<family::Clock>& clocks);

  const family::Toolchain* toolchain;
  std::vector<int> seeds;
  std::string script;
  std::vector<std::string> constraints;  // the pins are in the first
  std::string netlist;
  std::optional<Anchoring> anchoring;
  std::string to_place;  // the netlist, after any anchoring
  std::string routed;
  std::string routed_netlist;  // the same design, as cells and nets
  std::string packed;
  std::string bitstream;
  family::Synthesis synthesis;  // in the script
  family::Arguments synthesize;
  family::Arguments place;  // and then a seed
  family::Arguments pack;
  std::vector<Tool> tools;  // every program that the steps run
};

}  // namespace tfpgen::plan
