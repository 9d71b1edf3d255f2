#include "source/files.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace tfpgen::source {
namespace {

using verilog::Language;
using verilog::SourceFile;
using verilog::Token;

std::string decoded(const fs::path& path, std::string_view bytes) {
  auto text = to_utf8(bytes);
  if (!text) {
    fail({printable(path.string()), "", Code::bad_encoding, "it is neither UTF-8 nor whole UTF-16",
          "save it as UTF-8 text"});
  }
  return std::move(*text);
}

}  // namespace

UserFiles::UserFiles(const config::Config& config, FileSearch& search) : search_(search) {
  // A file is the one way to give a macro that every tool has.
  if (const auto& defines = config.user_source.defines; !defines.empty()) {
    std::string text = "// The config's \"defines\".\n";
    for (const auto& [name, body] : defines) text += fmt::format("`define {} {}\n", name, body);
    compiled_.push_back(
        &entries_.emplace_back(config.folder / "tfpgen_defines.v", text, verilog::most_tokens)
             .source);
  }
  for (const auto& name : config.user_source.files) {
    Entry& entry = add(tidied(config.folder / name));
    compiled_.push_back(&entry.source);
    if (lower_case(entry.source.path.extension().string()).starts_with(".sv")) {
      entry.language = Language::system_verilog;
    }
  }
}

UserFiles::Entry& UserFiles::add(const fs::path& path) {
  Entry*& entry = by_identity_[identity_of(path)];
  if (entry != nullptr) return *entry;
  bytes_ += size_of_file(path);
  if (bytes_ > verilog::most_verilog_bytes) {
    fail({printable(path.string()), "", Code::file_too_large,
          fmt::format("this takes your Verilog past the limit of {} MB",
                      verilog::most_verilog_bytes >> 20),
          "list only the files that the design uses, and load tables with $readmemh"});
  }
  entry = &entries_.emplace_back(path, decoded(path, read_file(path, verilog::most_verilog_bytes)),
                                 verilog::most_tokens - tokens_);
  tokens_ += entry->source.tokens.size();
  return *entry;
}

const SourceFile* UserFiles::include(const Token& literal) {
  const auto path = search_.find(verilog::string_value(literal), literal.file->path.parent_path());
  if (!path) return nullptr;
  Entry& entry = add(*path);
  entry.includes.push_back(literal);
  return &entry.source;
}

void UserFiles::note_languages(const std::vector<Language>& languages) {
  for (std::size_t i = 0; i < languages.size(); ++i) {
    entries_[i].language = std::max(entries_[i].language, languages[i]);
  }
}

bool UserFiles::mention_any(std::initializer_list<std::string_view> names) const {
  return std::ranges::any_of(entries_, [&](const Entry& entry) {
    return std::ranges::any_of(names, [&](std::string_view name) {
      return entry.source.text.find(name) != std::string::npos;
    });
  });
}

void UserFiles::name_copies(CopyNames& names) {
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    Entry& entry = entries_[i];
    fs::path wanted = entry.source.path.filename();
    // Many tools take the language from the extension.
    if (i < compiled_.size()) {
      wanted.replace_extension(entry.language == Language::system_verilog ? ".sv" : ".v");
    }
    entry.name = names.take_one_like(wanted);
    for (const Token& literal : entry.includes) rewrite(literal, '"' + entry.name + '"');
  }
}

void UserFiles::rewrite(const Token& token, std::string text) {
  edits_[token.text.data()] = {token.text.size(), std::move(text)};
}

// Every line keeps its number.
std::string UserFiles::rewritten(const SourceFile& source) const {
  std::string text;
  const char* copied = source.text.data();
  const char* const end = copied + source.text.size();
  const auto last = edits_.lower_bound(end);
  for (auto entry = edits_.lower_bound(copied); entry != last; ++entry) {
    const auto& [start, edit] = *entry;
    text.append(copied, start).append(edit.text);
    copied = start + edit.length;
  }
  return text.append(copied, end);
}

std::vector<UserFile> UserFiles::copies() const {
  using Use = UserFile::Use;
  std::vector<UserFile> files;
  for (const Entry& entry : entries_) {
    const Use language = entry.language == Language::verilog ? Use::verilog : Use::system_verilog;
    files.push_back({files.size() < compiled_.size() ? language : Use::included,
                     {user_folder + "/" + entry.name, rewritten(entry.source)},
                     entry.source.path});
  }
  return files;
}

}  // namespace tfpgen::source
