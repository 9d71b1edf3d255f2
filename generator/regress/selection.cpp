#include "regress/selection.hpp"

#include "family/family.hpp"
#include "regress/matrix.hpp"
#include "regress/search.hpp"
#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::regress {

std::vector<Case> cases_of(const Selection& selection) {
  if (selection.paths.empty() && !selection.matrix) {
    fail({"", "", Code::bad_arguments, "there is nothing to check",
          "name configs or folders, or give --matrix"});
  }
  const Step last = selection.build ? Step::build : Step::check;
  const auto configs = find_configs(selection.paths);
  auto cases = selection.matrix ? matrix_cases(selection.filters, last) : std::vector<Case>{};
  for (const auto& path : configs) {
    if (is_chosen(path, selection.filters)) cases.push_back({path, std::nullopt, last});
  }
  if (cases.empty()) {
    fail({"", "", Code::no_cases,
          "no case has " + in_quotes(join(selection.filters, "\" or \"")) + " in its name",
          "a case is named by its config's path, or like board-icebreaker or "
          "tfp410-i2c-a5-12-falling-differential-hdcp-" +
              family::families().back()->catalog_entry().name});
  }
  return cases;
}

}  // namespace tfpgen::regress
