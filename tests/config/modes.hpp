#pragma once

#include <nlohmann/json.hpp>

#include "config/reading.hpp"

namespace tfpgen::config {

inline std::string with_mode(const std::string& text) {
  return nlohmann::json{{"mode", text}}.dump();
}

inline Mode mode(const std::string& text) { return accepted(with_mode(text)).mode; }

}  // namespace tfpgen::config
