#pragma once

#include <optional>
#include <string>
#include <vector>

#include "pipeline/listener.hpp"

namespace tfpgen::pipeline {

// A design and its files, before any of them is written.
struct Draft {
  plan::Design design;
  std::vector<File> files;
};

// Fails on bad input. With `text`, the file is only the config's name and place.
Draft draft_of(const std::string& config_file, const std::optional<std::string>& text,
               Listener& listener);

}  // namespace tfpgen::pipeline
