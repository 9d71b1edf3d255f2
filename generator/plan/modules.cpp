#include "plan/modules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "support/resources.hpp"
#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

// The roles of the modules that a template instantiates outside any `generate if`. An instance
// starts its line.
std::vector<std::string> always_instantiated(std::string_view text) {
  std::vector<std::string> roles;
  bool in_generate = false;
  bool conditional = false;
  while (!text.empty()) {
    const std::string_view line = trimmed(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
    const std::string_view code = line.substr(0, line.find("//"));
    in_generate |= code.starts_with("generate");
    conditional |= in_generate && code.find("if (") != std::string_view::npos;
    if (code.find("endgenerate") != std::string_view::npos) in_generate = conditional = false;
    if (conditional || !code.starts_with(template_prefix)) continue;
    roles.push_back(words(code).front().substr(template_prefix.size()));
  }
  return roles;
}

class Lister {
 public:
  Lister(const config::Config& config, std::vector<Module> named)
      : config_(config), named_(std::move(named)) {}

  void add(const std::string& role, bool is_reusable) {
    const std::string path = fmt::format("rtl/{}_{}.v", config_.name, role);
    if (std::ranges::count(files, path, &ModuleFile::path) > 0) return;
    const auto named = std::ranges::find(named_, role, &Module::role);
    const Module module = named != named_.end() ? *named : Module{role};
    if (!module.skeleton.path.empty()) return files.push_back({module, path, "", is_reusable});
    const Resource found = template_of(role);
    files.push_back({module, path, std::string(found.path), is_reusable});
    for (const auto& inner : always_instantiated(found.text)) add(inner, is_reusable);
  }

  std::vector<ModuleFile> files;

 private:
  // Among the portable templates and those of the board's family.
  [[nodiscard]] Resource template_of(const std::string& role) const {
    const std::string file = fmt::format("/{}{}.v", template_prefix, role);
    const std::string families = "templates/families/";
    const std::string in_family = families + (config_.board ? config_.board->family : "") + file;
    std::vector<Resource> found;
    for (const Resource& one : all_resources()) {
      if (one.path.starts_with(families) ? one.path == in_family : one.path.ends_with(file)) {
        found.push_back(one);
      }
    }
    if (found.size() == 1) return found.front();
    throw std::logic_error(fmt::format("{} templates have the role {}", found.size(), role));
  }

  const config::Config& config_;
  std::vector<Module> named_;
};

}  // namespace

std::vector<ModuleFile> list_modules(const config::Config& config,
                                     const std::vector<Module>& reusable,
                                     const std::vector<Module>& for_top) {
  auto named = reusable;
  append(named, for_top);
  Lister lister(config, std::move(named));
  for (const Module& module : reusable) lister.add(module.role, true);
  for (const Module& module : for_top) lister.add(module.role, false);
  return std::move(lister.files);
}

}  // namespace tfpgen::plan
