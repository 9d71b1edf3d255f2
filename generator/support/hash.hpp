#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tfpgen {

// 32 hexadecimal digits (XXH3, 128 bits). Names content; it is no defence against forgery.
std::string hash_of(std::string_view bytes);

// Differs if any item, their order or their boundaries do.
std::string hash_of_all(const std::vector<std::string>& items);

}  // namespace tfpgen
