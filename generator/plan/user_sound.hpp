// The sound of the user's design, on its way to the link's audio ports.
#pragma once

#include <nlohmann/json.hpp>
#include <vector>

#include "plan/design.hpp"

namespace tfpgen::plan {

// The values for the "sound" sections of user_source.v.mustache.
nlohmann::json user_sound_values(const Design& design);

// Those that the sections instantiate.
std::vector<Module> user_sound_modules(const source::UserDesign& user);

}  // namespace tfpgen::plan
