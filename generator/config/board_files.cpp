#include "config/board_files.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "config/board.hpp"
#include "config/board_constraints.hpp"
#include "config/document.hpp"
#include "config/part_number.hpp"
#include "support/files.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

constexpr std::size_t max_chain = 16;

struct BoardFile {
  fs::path path;
  std::optional<std::string_view> built_in;
  std::string identity;  // equal for two paths to one file
};

std::optional<BoardFile> locate(const Value& reference, const fs::path& folder, Report& report) {
  const std::string name = lower_case(trimmed(reference.text));
  for (const auto& file : resources_in("boards/")) {
    if (fs::path(file.path).stem() == name) return BoardFile{file.path, file.text, name};
  }
  std::error_code error;
  const fs::path path = folder / reference.text;
  if (fs::is_regular_file(path, error)) {
    return BoardFile{path, std::nullopt, fs::weakly_canonical(fs::absolute(path), error).string()};
  }
  if (name.find_first_of("/\\.") != std::string::npos) {
    report.error(reference, Code::file_not_found,
                 "there is no board file " + in_quotes(path.string()),
                 "a path starts in the folder of the file that names it");
    return std::nullopt;
  }
  const auto names = built_in_board_names();
  std::vector<std::string> longer;
  std::ranges::copy_if(names, std::back_inserter(longer),
                       [&](const auto& one) { return one.starts_with(name); });
  report.error(reference, Code::unknown_board, reference.shown() + " is not a built-in board",
               longer.empty()
                   ? suggestion(name, names, "write a board file's path, or " + join(names, ", "))
                   : fmt::format("did you mean {}?", join(longer, " or ")));
  return std::nullopt;
}

// Objects merge key by key; anything else replaces, so null takes a key away.
Value overlay(const Value& base, Value top) {
  if (base.kind != Value::Kind::object || top.kind != Value::Kind::object) return top;
  std::vector<Value> members;
  for (const auto& inherited : base.children) {
    if (top[inherited.key].kind == Value::Kind::absent) members.push_back(inherited);
  }
  for (const auto& own : top.children) members.push_back(overlay(base[own.key], own));
  top.children = std::move(members);
  return top;
}

// Pin names are keys there, and must match in any letter case.
void capitalise_pin_table(Value& root) {
  for (auto& member : root.children) {
    if (lower_case(trimmed(member.key)) != "pins") continue;
    for (auto& pin : member.children) pin.key = upper_case(trimmed(pin.key));
  }
}

std::optional<Value> merge_chain(const Catalog& catalog, const Value& reference,
                                 const fs::path& folder, std::vector<std::string> chain,
                                 Report& report) {
  const auto file = locate(reference, folder, report);
  if (!file) return std::nullopt;
  if (std::ranges::count(chain, file->identity) > 0 || chain.size() == max_chain) {
    report.error(reference, Code::extends_cycle,
                 fmt::format("extending {} leads in a circle, or through more than {} files",
                             reference.shown(), max_chain),
                 "end the chain at a board that extends no other");
    return std::nullopt;
  }
  chain.push_back(file->identity);
  if (!file->built_in &&
      refuse_constraints_as_board(catalog.families, reference, file->path, report))
    return std::nullopt;
  auto root = file->built_in ? parse_document(*file->built_in, file->path.string(), report)
                             : load_document(file->path, report);
  if (!root) return std::nullopt;
  capitalise_pin_table(*root);
  expand_part_number(catalog.families, *root, report);
  if (!conform_file(*root, catalog.board_shape, report)) return std::nullopt;
  const Value& extends = (*root)["extends"];
  if (!extends.given()) return root;
  if (extends.rejected()) return std::nullopt;
  auto base = merge_chain(catalog, extends, file->path.parent_path(), chain, report);
  if (!base) return std::nullopt;
  std::erase_if(base->children, [](const Value& v) { return v.key == "name" || v.key == "title"; });
  return overlay(*base, *root);
}

}  // namespace

std::optional<Value> merged_board(const Catalog& catalog, const Value& reference,
                                  const fs::path& folder, Report& report) {
  return merge_chain(catalog, reference, folder, {}, report);
}

std::vector<std::string> built_in_board_names() {
  std::vector<std::string> names;
  for (const auto& file : resources_in("boards/")) names.push_back(fs::path(file.path).stem());
  return names;
}

}  // namespace tfpgen::config
