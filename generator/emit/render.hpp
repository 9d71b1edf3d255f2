#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

namespace tfpgen::emit {

// Fills an embedded Mustache skeleton. Nothing is escaped: values come ready for their format.
// Each object in a list also gets `last`, true on the final one.
std::string render(std::string_view skeleton_path, const nlohmann::json& values);

}  // namespace tfpgen::emit
