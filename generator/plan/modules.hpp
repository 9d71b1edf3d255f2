#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "config/config.hpp"
#include "support/module.hpp"

namespace tfpgen::plan {

// How every template, and every module in one, is named.
inline constexpr std::string_view template_prefix = "tfpgen_";

struct ModuleFile {
  Module module;
  std::string path;           // inside the output folder
  std::string template_path;  // empty if it has a skeleton
  bool is_reusable = true;    // else only <name>_top needs it
};

// Each of these modules once, each followed by those that its template always instantiates.
std::vector<ModuleFile> list_modules(const config::Config& config,
                                     const std::vector<Module>& reusable,
                                     const std::vector<Module>& for_top);

}  // namespace tfpgen::plan
