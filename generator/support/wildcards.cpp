#include "support/wildcards.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <set>

#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen {
namespace {

class WildcardWalk {
 public:
  WildcardWalk(const fs::path& folder, const fs::path& pattern, fs::file_type type)
      : folder_("." / folder), pattern_(pattern), type_(type) {}

  void descend(const fs::path& path, fs::path::iterator part) {
    std::error_code ignored;
    const fs::path whole = folder_ / path;
    if (part == pattern_.end() || part->empty()) {
      const bool fits = fs::status(whole, ignored).type() == type_ &&
                        !ours_.contains(fs::canonical(whole, ignored));
      if (fits) found.insert(path.empty() ? "." : path.string());
      return;
    }
    note_our_files(whole);
    const auto next = std::next(part);
    if (!has_wildcard(part->string())) return descend(path / *part, next);
    const bool any_folders = *part == "**";
    if (any_folders) descend(path, next);
    for (const auto& entry : fs::directory_iterator(whole, ignored)) {
      count_entry();
      const fs::path name = entry.path().filename();
      if (fnmatch(part->c_str(), name.c_str(), FNM_PERIOD) != 0) continue;
      // A link may lead back up.
      const bool goes_on = any_folders && entry.is_directory(ignored) && !entry.is_symlink(ignored);
      if (goes_on || !any_folders || next == pattern_.end())
        descend(path / name, goes_on ? part : next);
    }
  }

  std::set<std::string> found;

 private:
  // A line of an output folder's manifest is "<hash> <kind> <path>".
  void note_our_files(const fs::path& folder) {
    for (const auto& line :
         split(read_file_if_present(folder / ".tfpgen/manifest").value_or(""), '\n')) {
      const auto fields = split(line, ' ');
      std::error_code ignored;
      if (fields.size() > 2)
        ours_.insert(
            fs::canonical(folder / join({fields.begin() + 2, fields.end()}, " "), ignored));
    }
  }

  void count_entry() {
    if (++entries_ <= most_wildcard_entries) return;
    fail({printable((folder_ / pattern_).lexically_normal().string()), "", Code::too_many_values,
          fmt::format("this leads to more than the limit of {} files and folders",
                      most_wildcard_entries),
          "start it in the folder that holds your design"});
  }

  fs::path folder_;
  const fs::path& pattern_;
  fs::file_type type_;
  std::set<fs::path> ours_;
  int entries_ = 0;
};

}  // namespace

bool has_wildcard(std::string_view path) {
  return path.find_first_of("*?[") != std::string_view::npos;
}

std::vector<std::string> expand_wildcards(const fs::path& folder, const std::string& pattern,
                                          fs::file_type type) {
  const fs::path parts = pattern;
  WildcardWalk walk(folder, parts, type);
  walk.descend({}, parts.begin());
  return {walk.found.begin(), walk.found.end()};
}

}  // namespace tfpgen
