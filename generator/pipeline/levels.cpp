#include "pipeline/levels.hpp"

#include "flow/gates.hpp"
#include "pipeline/last_build.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::pipeline {
namespace {

// The tools run on a copy, so that the folder given to --rtl stays as it is.
fs::path copy_of_given(Project& project, const fs::path& given) {
  const plan::Design& design = project.design();
  std::vector<std::string> inputs{"rtl"};
  if (design.user) inputs.push_back(source::user_folder);
  if (design.config.board) {
    const plan::Recipe& recipe = *design.recipe;
    inputs.insert(inputs.end(), {recipe.script, recipe.bitstream, recipe.routed_netlist});
    if (!recipe.synthesis.files.empty())
      inputs.push_back(fs::path(recipe.synthesis.files.front().path).parent_path());
  }
  fs::path copy = project.folder().work_path("given");
  fs::remove_all(copy);
  fs::create_directories(copy / plan::work_folder);
  for (const auto& input : inputs) {
    if (fs::exists(given / input))
      fs::copy(given / input, copy / input, fs::copy_options::recursive);
  }
  return copy;
}

}  // namespace

void require_level(const Project& project, const CheckRequest& request) {
  if (request.options.level == check::Level::netlist) require_tool("yosys");
  if (request.options.level != check::Level::bitstream) return;
  const plan::Design& design = project.design();
  project.require_board("check --level bitstream");
  flow::require_readback_tools(design);
  if (!request.rtl) return require_build_tools(design);
  for (const auto& file : flow::readback_files(design)) {
    const fs::path path = fs::path(*request.rtl) / file;
    if (fs::is_regular_file(path)) continue;
    fail({printable(path.string()), "", Code::no_bitstream,
          file == design.recipe->bitstream
              ? "there is no bitstream to check"
              : "the routed design that goes with the bitstream is missing",
          "run `make -B` in that folder, or leave out --rtl"});
  }
}

File gates_for(Project& project, const CheckRequest& request) {
  project.folder().lock();
  Diagnostics none;
  std::optional<flow::OutputFolder> copy;
  if (request.rtl) copy.emplace(copy_of_given(project, *request.rtl), none);
  flow::OutputFolder& folder = copy ? *copy : project.folder();
  return request.options.level == check::Level::netlist
             ? flow::netlist_gates(project.design(), folder, project.progress())
             : flow::bitstream_gates(project.design(), folder, project.progress());
}

}  // namespace tfpgen::pipeline
