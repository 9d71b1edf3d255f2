#pragma once

#include <functional>
#include <string>

#include "support/files.hpp"

namespace tfpgen::sim {

// Makes one file in an empty scratch folder and returns its path.
using Maker = std::function<fs::path(const fs::path& scratch)>;

// The cached file `name`, made first if it is missing or not what was stored. Runs that share the
// cache wait for each other rather than make it twice.
fs::path cached_file(const std::string& name, const Maker& make);

bool is_cached(const std::string& name);

// Removes the entries used longest ago while the cache holds more than `limit` bytes. Entries used
// in the last hour stay.
void trim_cache(std::uintmax_t limit);

}  // namespace tfpgen::sim
