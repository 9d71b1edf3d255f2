#include "flow/synthesis.hpp"

#include "emit/recipe.hpp"
#include "flow/run_tool.hpp"
#include "flow/user_copies.hpp"

namespace tfpgen::flow {

fs::path synthesize(const plan::Design& design, OutputFolder& folder, const Progress& progress) {
  const emit::Recipe recipe(design);
  progress("Synthesizing");
  fs::remove(folder.work_path("yosys.log"));
  try {
    run_tool(folder, "synthesis", "yosys", recipe.synthesize, recipe.netlist);
  } catch (const Failure&) {
    fail_if_users_fault(design, folder.work_path("yosys.log"));
    throw;
  }
  return folder.path() / recipe.netlist;
}

}  // namespace tfpgen::flow
