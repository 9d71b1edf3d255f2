#include "source/survey.hpp"

#include <algorithm>

#include "source/files.hpp"
#include "source/verilog/preprocessor.hpp"
#include "source/verilog/widths.hpp"

namespace tfpgen::source {
namespace {

std::vector<PortSketch> sketch_ports(const verilog::Outline& outline,
                                     const verilog::Scope& module) {
  const verilog::Overrides none;
  verilog::Widths widths(outline, module, none);
  std::vector<PortSketch> ports;
  for (const auto& port : module.ports) {
    ports.push_back({std::string(port.name.text), std::string(port.keyword)});
    try {
      const verilog::Shape shape = widths.of(port);
      ports.back().width = static_cast<int>(shape.bits);
      const bool descends = shape.ranges == 1 && shape.left >= shape.right;
      ports.back().top_bit = static_cast<int>(descends ? shape.left : shape.bits - 1);
    } catch (const verilog::Unknown&) {
      ports.back().width = 0;
    }
  }
  return ports;
}

}  // namespace

Survey::Survey(config::Config config)
    : config_(std::move(config)), search_(config_), graph_(config_, search_) {}

std::vector<ModuleSketch> Survey::read(std::size_t node, const std::vector<std::string>& files) {
  config::Config config = config_;
  config.user_source.files = files;
  std::vector<ModuleSketch> sketches;
  try {
    UserFiles texts(config, search_);
    const auto text =
        verilog::preprocess(texts.compiled(), {"SYNTHESIS", "YOSYS"},
                            [&](const auto& literal) { return texts.include(literal); });
    const verilog::Outline outline = verilog::outline_of(text.tokens);
    for (const auto& module : outline.modules) {
      const std::string name(module.name.text);
      if (!graph_.nodes()[node].modules.contains(name) || module.unreadable) continue;
      sketches.push_back({name, node, sketch_ports(outline, module), files,
                          verilog::hierarchy_of(outline, module)});
    }
  } catch (const Failure&) {
    return {};
  }
  return sketches;
}

std::vector<ModuleSketch> Survey::modules() {
  std::vector<ModuleSketch> all;
  for (std::size_t node = 0; node < graph_.nodes().size(); ++node) {
    if (graph_.nodes()[node].modules.empty()) continue;
    for (auto& module : read(node, {graph_.nodes()[node].name})) all.push_back(std::move(module));
  }
  return all;
}

void Survey::complete(ModuleSketch& module) {
  const auto whole = read(module.node, graph_.needed_by({module.node}, FileGraph::Twins::nearest));
  if (const auto found = std::ranges::find(whole, module.name, &ModuleSketch::name);
      found != whole.end()) {
    module = *found;
  }
  for (const auto& node : graph_.nodes()) {
    for (const auto& interface : node.packages) module.hierarchy.cells.erase(interface);
    if (!node.is_included && std::ranges::count(module.files, node.name) == 0) continue;
    module.lost_strings.insert(node.lost_strings.begin(), node.lost_strings.end());
  }
}

}  // namespace tfpgen::source
