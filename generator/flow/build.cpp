#include "flow/build.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "emit/recipe.hpp"
#include "support/hash.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::flow {

using nlohmann::json;

void require_build_tools(const plan::Design& design) {
  for (const auto& tool : build_tools(design)) require_tool(tool);
}

json build(const plan::Design& design, OutputFolder& folder, const BuildOptions& options) {
  const emit::Recipe recipe(design);
  std::vector<std::string> inputs{options.design_hash,
                                  options.seed ? std::to_string(*options.seed) : ""};
  for (const auto& tool : build_tools(design)) inputs.push_back(tool_identity(tool));
  const std::string key = hash_of_all(inputs);

  const auto record = folder.record("build");
  if (record && record->value("key", "") == key && record->contains("report") &&
      record->at("report").value("timing_met", false) && folder.has_product(recipe.bitstream)) {
    options.progress("The bitstream is up to date");
    return record->at("report");
  }

  folder.remove_record("build");
  folder.remove_product(recipe.bitstream);
  try {
    json report = make_bitstream(design, folder, options);
    folder.put_record("build", {{"key", key}, {"report", report}});
    return report;
  } catch (const json::exception& error) {
    fail({"", "", "tool-failed", fmt::format("cannot read a tool's result: {}", error.what()),
          "the logs are in " + printable(folder.work_path().string())},
         ExitCode::tool_failed);
  }
}

}  // namespace tfpgen::flow
