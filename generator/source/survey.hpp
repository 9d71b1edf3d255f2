// What a heap of Verilog files holds, for a config that is still to be written.
#pragma once

#include <string>
#include <vector>

#include "source/file_graph.hpp"
#include "source/verilog/instances.hpp"

namespace tfpgen::source {

struct PortSketch {
  std::string name;
  std::string direction;
  int width = 0;    // 0 if it is not known
  int top_bit = 0;  // as declared
};

struct ModuleSketch {
  std::string name;
  std::size_t node = 0;  // of its file
  std::vector<PortSketch> ports;

  // These three are filled by Survey::complete.
  std::vector<std::string> files;
  verilog::Hierarchy hierarchy;
  std::set<std::string> lost_strings;  // as in FileGraph::Node, of all those files
};

class Survey {
 public:
  // All of the config's files should be optional.
  explicit Survey(config::Config config);

  [[nodiscard]] const FileGraph& graph() const { return graph_; }

  // As each file shows them on its own. Leaves out a file that cannot be read.
  std::vector<ModuleSketch> modules();

  // Reads it again with the files that it needs.
  void complete(ModuleSketch& module);

 private:
  // The modules that are written in the file of `node`, when it is read among `files`.
  std::vector<ModuleSketch> read(std::size_t node, const std::vector<std::string>& files);

  config::Config config_;
  FileSearch search_;
  FileGraph graph_;
};

}  // namespace tfpgen::source
