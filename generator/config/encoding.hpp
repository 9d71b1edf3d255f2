#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tfpgen::config {

// A text file's bytes as UTF-8 with no byte order mark. Nothing if they are broken UTF-16.
std::optional<std::string> to_utf8(std::string_view bytes);

}  // namespace tfpgen::config
