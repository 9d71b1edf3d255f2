#pragma once

#include <functional>
#include <string_view>

namespace tfpgen {

// Told of each long step as it starts: "Compiling the simulation".
using Progress = std::function<void(std::string_view)>;

inline void no_progress(std::string_view /*step*/) {}

}  // namespace tfpgen
