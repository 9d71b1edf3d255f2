#pragma once

#include <filesystem>

#include "config/config.hpp"
#include "config/shape.hpp"

namespace tfpgen::config {

Shape user_source_shape();

// A config's `source` object, whose paths start at `folder`.
UserSource read_user_source(const Value& source, const std::filesystem::path& folder,
                            Report& report);

}  // namespace tfpgen::config
