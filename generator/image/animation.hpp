#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tfpgen::image {

// An APNG that plays for ever, from PNGs of one size that encode_png has made.
std::string encode_animation(const std::vector<std::string_view>& frames, double hertz);

}  // namespace tfpgen::image
