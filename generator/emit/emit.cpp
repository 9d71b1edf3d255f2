#include "emit/emit.hpp"

#include "emit/constraints.hpp"
#include "emit/readme.hpp"
#include "emit/scripts.hpp"
#include "emit/verilog.hpp"

namespace tfpgen::emit {

std::vector<File> emit_all(const plan::Design& design) {
  const auto& config = design.config;
  std::vector<File> files;
  files.reserve(design.modules.size());
  for (const auto& module : design.modules) files.push_back(module_file(design, module));
  if (config.board) append(files, pin_constraints(design, config.name));
  if (design.user) {
    for (const auto& file : design.user->files) files.push_back(file.copy);
  }
  if (design.is_whole_top()) return files;
  append(files, scripts(design));
  for (const Document& document : design.documents) {
    files.push_back({config.name + document.suffix, fill(design, document.skeleton)});
  }
  append(files, {clock_constraints(design), readme(design)});
  return files;
}

}  // namespace tfpgen::emit
