#include "plan/user_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

using Use = UserFile::Use;
using verilog::SourceFile;
using verilog::Token;

constexpr std::size_t largest_file = std::size_t{64} << 20;
constexpr std::size_t longest_stem = 100;

bool is_safe(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '-' || c == '.';
}

bool stays_inside(const fs::path& name) {
  return !name.empty() && name.is_relative() &&
         std::ranges::none_of(name, [](const fs::path& part) { return part == ".."; });
}

fs::path identity_of(const fs::path& path) {
  std::error_code ignored;
  return fs::canonical(path, ignored);
}

// Without "./" and "a/../", unless a link makes that another file.
fs::path tidied(const fs::path& path) {
  const fs::path plain = path.lexically_normal();
  return identity_of(plain) == identity_of(path) ? plain : path;
}

// Many a .v file is SystemVerilog, but in Verilog `logic` and `bit` are fair names for a wire.
bool is_system_verilog(const SourceFile& source) {
  if (lower_case(source.path.extension().string()).starts_with(".sv")) return true;
  const auto& tokens = source.tokens;
  return std::ranges::adjacent_find(tokens, [](const Token& first, const Token& second) {
           if (!first.is_name()) return false;
           if (first.is("logic")) return second.is_name();
           if (first.is_any({"input", "output"})) return second.is("logic");
           return first.is_any({"always_ff", "always_comb", "typedef", "endpackage"});
         }) != tokens.end();
}

}  // namespace

UserFiles::UserFiles(const config::Config& config) : folder_(config.folder) {
  const auto& source = config.user_source;
  for (const auto& name : source.include_dirs) other_folders_.push_back(folder_ / name);
  for (const auto& name : source.data) listed_data_.push_back(tidied(folder_ / name));
  for (const auto& name : source.files) {
    compiled_.push_back(add_verilog(tidied(folder_ / name), true).source);
    const fs::path parent = (folder_ / name).parent_path();
    if (std::ranges::count(other_folders_, parent) == 0) other_folders_.push_back(parent);
  }
}

// Some file systems ignore letter case, and a file cannot also be a folder.
bool UserFiles::is_free(const std::string& name) const {
  const std::string wanted = lower_case(name) + "/";
  return std::ranges::none_of(entries_, [&](const Entry& entry) {
    const std::string taken = lower_case(entry.name) + "/";
    return taken.starts_with(wanted) || wanted.starts_with(taken);
  });
}

std::string UserFiles::free_name(const fs::path& wanted) const {
  std::string safe = wanted.filename().string();
  std::ranges::replace_if(safe, std::not_fn(is_safe), '_');
  const std::string stem = fs::path(safe).stem().string().substr(0, longest_stem);
  const std::string extension = fs::path(safe).extension().string();
  std::string name = stem + extension;
  for (int copy = 2; !is_free(name); ++copy) name = fmt::format("{}_{}{}", stem, copy, extension);
  return name;
}

const UserFiles::Entry& UserFiles::add_verilog(const fs::path& path, bool compiled) {
  const fs::path identity = identity_of(path);
  for (const Entry& entry : entries_) {
    if (entry.source != nullptr && entry.identity == identity) return entry;
  }
  const SourceFile& source = sources_.emplace_back(path, read_file(path, largest_file));
  Use use = Use::included;
  fs::path name = path.filename();
  if (compiled) {
    // The tools take the language from the extension.
    use = is_system_verilog(source) ? Use::system_verilog : Use::verilog;
    name.replace_extension(use == Use::verilog ? ".v" : ".sv");
  }
  return entries_.emplace_back(Entry{use, path, identity, free_name(name), &source});
}

const UserFiles::Entry& UserFiles::add_data(const fs::path& path, const std::string& name) {
  const fs::path identity = identity_of(path);
  for (const Entry& entry : entries_) {
    if (entry.use == Use::data && entry.identity == identity) return entry;
  }
  const std::string plain = fs::path(name).lexically_normal().string();
  const bool usable = stays_inside(plain) && is_free(plain) &&
                      std::ranges::all_of(replace_all(plain, "/", ""), is_safe);
  return entries_.emplace_back(Entry{Use::data, path, identity, usable ? plain : free_name(path)});
}

// The design may put its name together from parts, so it keeps each name that it can have.
void UserFiles::add_listed_data(const fs::path& path) {
  const fs::path identity = identity_of(path);
  if (std::ranges::count(entries_, identity, &Entry::identity) != 0) return;
  const auto absolute = [](const fs::path& one) {
    return fs::absolute("." / one).lexically_normal();
  };
  std::vector<fs::path> starts{folder_, path.parent_path()};
  starts.insert(starts.end(), other_folders_.begin(), other_folders_.end());
  for (const fs::path& start : starts) {
    const std::string name = absolute(path).lexically_relative(absolute(start)).string();
    if (stays_inside(name) && is_free(name)) entries_.push_back({Use::data, path, identity, name});
  }
}

// In Yosys's order, as if it ran in the config's folder.
std::optional<fs::path> UserFiles::search(const std::string& name, const fs::path& beside) const {
  std::vector<fs::path> folders{folder_, beside};
  folders.insert(folders.end(), other_folders_.begin(), other_folders_.end());
  for (const fs::path& folder : folders) {
    std::error_code ignored;
    if (fs::is_regular_file(folder / name, ignored)) return tidied(folder / name);
  }
  return std::nullopt;
}

void UserFiles::point_at(const Token& literal, const std::string& name) {
  if (verilog::string_value(literal) != name) new_names_[literal.text.data()] = name;
}

const SourceFile* UserFiles::include(const Token& literal) {
  const auto path = search(verilog::string_value(literal), literal.file->path.parent_path());
  if (!path) return nullptr;
  const Entry& entry = add_verilog(*path, false);
  point_at(literal, entry.name);
  return entry.source;
}

std::optional<std::string> UserFiles::data(const std::string& name, const fs::path& beside) {
  auto path = search(name, beside);
  for (const fs::path& listed : listed_data_) {
    if (!path && listed.filename() == fs::path(name).filename()) path = listed;
  }
  if (!path) return std::nullopt;
  return add_data(*path, name).name;
}

bool UserFiles::data(const Token& literal) {
  const auto name = data(verilog::string_value(literal), literal.file->path.parent_path());
  if (name) point_at(literal, *name);
  return name.has_value();
}

bool UserFiles::mention_any(std::initializer_list<std::string_view> names) const {
  return std::ranges::any_of(sources_, [&](const SourceFile& source) {
    return std::ranges::any_of(
        names, [&](std::string_view name) { return source.text.find(name) != std::string::npos; });
  });
}

// Every line keeps its number.
std::string UserFiles::rewritten(const SourceFile& source) const {
  std::string text;
  const char* copied = source.text.data();
  for (const Token& token : source.tokens) {
    if (!token.is_string() || !new_names_.contains(token.text.data())) continue;
    text.append(copied, token.text.data()).append('"' + new_names_.at(token.text.data()) + '"');
    copied = token.text.data() + token.text.size();
  }
  return text.append(copied, source.text.data() + source.text.size());
}

std::vector<UserFile> UserFiles::finish() {
  for (const fs::path& path : listed_data_) add_listed_data(path);
  std::vector<UserFile> files;
  for (const Entry& entry : entries_) {
    files.push_back({entry.use,
                     {user_folder + "/" + entry.name,
                      entry.source != nullptr ? rewritten(*entry.source)
                                              : read_file(entry.original, largest_file)},
                     entry.original});
  }
  return files;
}

}  // namespace tfpgen::plan
