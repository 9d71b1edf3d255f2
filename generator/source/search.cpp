#include "source/search.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace tfpgen::source {
namespace {

fs::path absolute_form(const fs::path& path) {
  const fs::path plain = fs::absolute("." / path).lexically_normal();
  return plain.has_filename() ? plain : plain.parent_path();
}

bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

}  // namespace

std::string identity_of(const fs::path& path) {
  std::error_code ignored;
  return fs::canonical(path, ignored).string();
}

fs::path tidied(const fs::path& path) {
  const fs::path plain = path.lexically_normal();
  return plain == path || identity_of(plain) == identity_of(path) ? plain : path;
}

bool stays_inside(const fs::path& name) {
  return !name.empty() && name.is_relative() &&
         std::ranges::none_of(name, [](const fs::path& part) { return part == ".."; });
}

FileSearch::FileSearch(const config::Config& config) : folder_(config.folder) {
  const auto add = [&](const fs::path& folder) {
    if (absolute_others_.insert(absolute_form(folder)).second) others_.push_back(folder);
  };
  for (const auto& name : config.user_source.include_dirs) add(folder_ / name);
  for (const auto& name : config.user_source.files) add((folder_ / name).parent_path());
}

std::optional<fs::path> FileSearch::find(const std::string& name, const fs::path& beside) {
  for (const fs::path& path : {folder_ / name, beside / name}) {
    if (is_file(path)) return tidied(path);
  }
  if (name.empty()) return std::nullopt;
  if (!found_in_others_.contains(name)) found_in_others_[name] = find_in_others(name);
  return found_in_others_[name];
}

std::optional<fs::path> FileSearch::find_in_others(const fs::path& name) {
  const fs::path plain = name.lexically_normal();
  if (!stays_inside(plain)) {
    for (const fs::path& folder : others_) {
      if (is_file(folder / name)) return tidied(folder / name);
    }
    return std::nullopt;
  }
  if (!holders_) {
    holders_.emplace();
    for (const fs::path& folder : others_) {
      std::error_code ignored;
      for (const auto& entry : fs::directory_iterator("." / folder, ignored)) {
        holders_->emplace(lower_case(entry.path().filename().string()), &folder);
      }
    }
  }
  const auto [first, last] = holders_->equal_range(lower_case(plain.begin()->string()));
  for (auto holder = first; holder != last; ++holder) {
    if (is_file(*holder->second / name)) return tidied(*holder->second / name);
  }
  return std::nullopt;
}

std::string FileSearch::name_of(const fs::path& path) const {
  return absolute_form(path).lexically_relative(absolute_form(folder_)).string();
}

std::vector<std::string> FileSearch::other_names_of(const fs::path& path) const {
  const fs::path whole = absolute_form(path);
  std::vector<std::string> names{whole.filename().string()};
  for (fs::path folder = whole.parent_path(); folder.has_relative_path();) {
    folder = folder.parent_path();
    if (absolute_others_.contains(folder))
      names.push_back(whole.lexically_relative(folder).string());
  }
  return names;
}

}  // namespace tfpgen::source
