#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "plan/design.hpp"
#include "support/files.hpp"

namespace tfpgen::flow {

// Fails if writing `files` into `folder` would replace one of the user's own, or if a link would
// lead a copy of one out of the folder.
void require_apart(const plan::Design& design, const std::vector<File>& files,
                   const fs::path& folder);

// Fails as bad input if Yosys's log blames the user's Verilog.
void fail_if_users_fault(const plan::Design& design, const fs::path& yosys_log);

// "source/demo.v:12" with the user's own path; any other place as it is.
std::string users_place(const plan::Design& design, const std::string& place);

}  // namespace tfpgen::flow
