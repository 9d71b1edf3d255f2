#include "regress/search.hpp"

#include <algorithm>
#include <set>

#include "config/document.hpp"
#include "flow/output_folder.hpp"
#include "plan/catalog.hpp"
#include "support/text.hpp"

namespace tfpgen::regress {
namespace {

bool has_key(const config::Shape& shape, const std::string& name) {
  return std::ranges::count(shape.keys, name, &config::Key::name) > 0;
}

// Whether the file has a key of `one` that `other` lacks.
bool has_key_peculiar_to(const config::Value& root, const config::Shape& one,
                         const config::Shape& other) {
  return std::ranges::any_of(root.children, [&](const config::Value& member) {
    const std::string name = lower_case(trimmed(member.key));
    return has_key(one, name) && !has_key(other, name);
  });
}

bool is_board_or_schema(const fs::path& file) {
  Diagnostics ignored;
  config::Report report(ignored);
  const auto root = config::load_document(file, report);
  if (!root) return false;
  if ((*root)["$schema"].text.find("//json-schema.org/") != std::string::npos) return true;
  return has_key_peculiar_to(*root, plan::catalog().board_shape, plan::catalog().config_shape) &&
         !has_key_peculiar_to(*root, plan::catalog().config_shape, plan::catalog().board_shape);
}

// An output folder may hold the user's configs too, so only what its manifest lists is left out.
std::set<fs::path> our_files_in(const fs::path& folder) {
  Diagnostics ignored;
  std::set<fs::path> ours;
  for (const auto& product : flow::OutputFolder(folder, ignored).products()) {
    ours.insert({folder / product, folder / "edited" / product});
  }
  return ours;
}

void add_configs(const fs::path& folder, std::set<fs::path> ours, std::vector<std::string>& found) {
  ours.merge(our_files_in(folder));
  const std::set<fs::path> entries{fs::directory_iterator(folder), fs::directory_iterator()};
  for (const fs::path& path : entries) {
    if (path.filename().string().starts_with('.') || ours.contains(path)) continue;
    if (fs::is_directory(fs::symlink_status(path))) {
      add_configs(path, ours, found);
    } else if (lower_case(path.extension().string()) == ".json" && !is_board_or_schema(path)) {
      found.push_back(path.string());
    }
  }
}

}  // namespace

std::vector<std::string> find_configs(const std::vector<std::string>& paths) {
  std::vector<std::string> found;
  std::error_code ignored;
  for (const auto& path : paths) {
    if (!fs::is_directory(path, ignored)) {
      found.push_back(path);
      continue;
    }
    const std::size_t before = found.size();
    add_configs(path, {}, found);
    if (found.size() > before) continue;
    fail({printable(path), "", Code::no_configs, "there is no config in this folder",
          "name a config, or a folder with one in a .json file",
          "board files, schemas, hidden files and tfpgen's own output are passed over"});
  }
  std::set<fs::path> seen;
  std::erase_if(found, [&](const std::string& path) {
    return !seen.insert(fs::absolute(path, ignored).lexically_normal()).second;
  });
  return found;
}

}  // namespace tfpgen::regress
