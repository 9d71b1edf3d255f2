#include "cli/build_options.hpp"

namespace tfpgen::cli {

flow::BuildOptions build_options(Project& project, std::optional<int> seed, bool checked) {
  return {project.design_hash(), seed, project.progress(), checked};
}

}  // namespace tfpgen::cli
