#include "source/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <vector>

#include "support/text.hpp"

namespace tfpgen::source {
namespace {

constexpr std::size_t longest_stem = 100;

bool is_safe(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '-' || c == '.';
}

}  // namespace

bool is_safe_name(const std::string& name) {
  return std::ranges::all_of(name, [](char c) { return is_safe(c) || c == '/'; });
}

bool CopyNames::take(const std::string& name) {
  const std::string file = lower_case(name);
  std::vector<std::string> parents;
  for (auto at = file.find('/'); at != std::string::npos; at = file.find('/', at + 1)) {
    parents.push_back(file.substr(0, at));
    if (files_.contains(parents.back())) return false;
  }
  if (folders_.contains(file) || !files_.insert(file).second) return false;
  folders_.insert(parents.begin(), parents.end());
  return true;
}

std::string CopyNames::take_one_like(const fs::path& wanted) {
  std::string safe = wanted.filename().string();
  std::ranges::replace_if(safe, std::not_fn(is_safe), '_');
  const std::string stem = fs::path(safe).stem().string().substr(0, longest_stem);
  const std::string extension = fs::path(safe).extension().string();
  std::string name = stem + extension;
  int& number = numbers_.emplace(lower_case(name), 1).first->second;
  while (!take(name)) name = fmt::format("{}_{}{}", stem, ++number, extension);
  return name;
}

}  // namespace tfpgen::source
