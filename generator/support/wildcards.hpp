#pragma once

#include <string>
#include <vector>

#include "support/files.hpp"

namespace tfpgen {

// The most entries of folders that one pattern may look at.
inline constexpr int most_wildcard_entries = 200'000;

bool has_wildcard(std::string_view path);

// The paths of that type which `pattern` matches, from `folder`, in sorted order. It takes *, ? and
// [ ] as a shell does, and ** for any folders. It leaves out hidden names, and what tfpgen has
// written. Fails as bad input beyond the limit.
std::vector<std::string> expand_wildcards(const fs::path& folder, const std::string& pattern,
                                          fs::file_type type);

}  // namespace tfpgen
