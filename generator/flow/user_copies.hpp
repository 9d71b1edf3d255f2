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

// "source/demo.v:12" with the user's own path; any other place as it is.
std::string users_place(const plan::Design& design, const std::string& place);

// The first place in one of the copies that a tool's text names, like "source/demo.v:12"; or empty.
std::string users_place_in(std::string_view text);

// With the user's own file and line for such a place; for any other, the config's "source".
Diagnostic at_place(const plan::Design& design, const std::string& place, Diagnostic diagnostic);

}  // namespace tfpgen::flow
