#include "flow/user_copies.hpp"

#include <algorithm>
#include <map>

#include "support/text.hpp"

namespace tfpgen::flow {
namespace {

fs::path resolved(const fs::path& path) {
  std::error_code ignored;
  return fs::weakly_canonical(fs::absolute(path), ignored);
}

bool is_inside(const fs::path& path, const fs::path& folder) {
  return !path.lexically_relative(folder).string().starts_with("..");
}

}  // namespace

void require_apart(const plan::Design& design, const std::vector<File>& files,
                   const fs::path& folder) {
  if (!design.user) return;
  const std::string help = "choose another output folder with -o";
  const fs::path root = resolved(folder);
  // Copies that are no longer needed get removed, so no original may be among them.
  const fs::path copies = resolved(root / source::user_folder);
  std::map<fs::path, fs::path> originals;
  for (const auto& file : design.user->files) {
    originals[resolved(file.original)] = file.original;
    if (is_inside(resolved(file.original), copies)) {
      fail({printable(file.original.string()), "", Code::not_our_file,
            "this is in the folder where tfpgen keeps its copies of your files",
            "move it out of " + source::user_folder + "/, or " + help});
    }
    if (!is_inside(resolved((root / file.copy.path).parent_path()), root)) {
      fail({printable((folder / file.copy.path).parent_path().string()), "", Code::not_our_file,
            "a link leads this out of the output folder", "remove the link, or " + help});
    }
  }
  for (const auto& file : files) {
    const auto found = originals.find(resolved(root / file.path));
    if (found == originals.end()) continue;
    fail({printable(found->second.string()), "", Code::not_our_file,
          "tfpgen would write its own " + file.path + " over this", "rename it, or " + help});
  }
}

std::string users_place(const plan::Design& design, const std::string& place) {
  const auto colon = place.rfind(':');
  const auto original =
      design.user ? design.user->original_of(place.substr(0, colon)) : std::nullopt;
  return original && colon != std::string::npos ? *original + place.substr(colon) : place;
}

std::string users_place_in(std::string_view text) {
  const auto start = text.find(source::user_folder + "/");
  const auto colon = text.find(':', start);
  if (colon == std::string_view::npos) return "";
  const auto end = std::min(text.size(), text.find_first_not_of("0123456789", colon + 1));
  return end == colon + 1 ? "" : std::string(text.substr(start, end - start));
}

Diagnostic at_place(const plan::Design& design, const std::string& place, Diagnostic diagnostic) {
  const auto colon = place.rfind(':');
  const auto original =
      design.user ? design.user->original_of(place.substr(0, colon)) : std::nullopt;
  diagnostic.file = original ? printable(*original) : design.config.file;
  diagnostic.pointer = original ? "" : "/source";
  if (original && !place.ends_with(":0")) diagnostic.pointer = "line " + place.substr(colon + 1);
  return diagnostic;
}

}  // namespace tfpgen::flow
