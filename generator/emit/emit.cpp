#include "emit/emit.hpp"

#include <algorithm>

#include "emit/board_rtl.hpp"
#include "emit/constraints.hpp"
#include "emit/core_rtl.hpp"
#include "emit/edid.hpp"
#include "emit/readme.hpp"
#include "emit/receiver_rtl.hpp"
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

  const bool receives = config.is_receiver();
  Sources sources{add(!config.board ? core_rtl(config)
                      : receives    ? rx_rtl(design)
                                    : tx_rtl(design))};
  if (config.board) {
    sources.top = add(receives ? receiver_top_rtl(design) : top_rtl(design));
    add(pin_constraints(design, config.name));
  }
  if (design.user) {
    for (const auto& file : design.user->files) files.push_back(file.copy);
  }
  add(scripts(design, sources));
  if (!receives) add({register_header(config)});
  if (config.receiver.edid) add({edid_text(design)});
  add({clock_constraints(design), readme(design)});
  return files;
}

}  // namespace tfpgen::emit
