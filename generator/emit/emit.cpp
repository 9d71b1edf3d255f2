#include "emit/emit.hpp"

#include <algorithm>

#include "emit/board_rtl.hpp"
#include "emit/constraints.hpp"
#include "emit/core_rtl.hpp"
#include "emit/readme.hpp"
#include "emit/registers.hpp"
#include "emit/scripts.hpp"

namespace tfpgen::emit {

std::vector<File> emit_all(const plan::Design& design) {
  const auto& config = design.config;
  std::vector<File> files;
  const auto add = [&](const std::vector<File>& more) {
    std::vector<std::string> paths;
    for (const auto& file : more) {
      if (std::ranges::find(files, file.path, &File::path) != files.end()) continue;
      files.push_back(file);
      paths.push_back(file.path);
    }
    return paths;
  };

  Sources sources{add(config.board ? tx_rtl(design) : core_rtl(config))};
  if (config.board) {
    sources.top = add(top_rtl(design));
    add({pin_constraints(design)});
  }
  if (design.user) {
    for (const auto& file : design.user->files) files.push_back(file.copy);
  }
  add(scripts(design, sources));
  add({clock_constraints(design), register_header(config), readme(design)});
  return files;
}

}  // namespace tfpgen::emit
