#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "source/design.hpp"
#include "source/names.hpp"
#include "source/search.hpp"
#include "source/verilog/language.hpp"

namespace tfpgen::source {

// Whether there are so many messages that more would not help.
inline bool is_flooded(const Diagnostics& diagnostics) {
  return diagnostics.all().size() >= verilog::most_errors && diagnostics.has_errors();
}

// Reads the user's Verilog and makes its copies, which go side by side into one folder. A name that
// would be unsafe in a script or is taken is changed, and so is each `include that gives it.
class UserFiles {
 public:
  UserFiles(const config::Config& config, FileSearch& search);

  [[nodiscard]] const std::vector<const verilog::SourceFile*>& compiled() const {
    return compiled_;
  }

  // The file that an `include names, or null.
  const verilog::SourceFile* include(const verilog::Token& literal);

  // What one tool's view shows of the compiled files.
  void note_languages(const std::vector<verilog::Language>& languages);

  [[nodiscard]] bool mention_any(std::initializer_list<std::string_view> names) const;

  // Once every file has been included.
  void name_copies(CopyNames& names);

  // The copy has `text` in place of `token`.
  void rewrite(const verilog::Token& token, std::string text);

  [[nodiscard]] std::vector<UserFile> copies() const;

 private:
  struct Entry {
    Entry(const fs::path& path, std::string_view text, std::size_t room)
        : source(path, text, room) {}

    verilog::SourceFile source;
    verilog::Language language = verilog::Language::either;
    std::vector<verilog::Token> includes;  // the literals that name it
    std::string name;                      // inside the folder of copies
  };
  struct Edit {
    std::size_t length;
    std::string text;
  };

  Entry& add(const fs::path& path);
  [[nodiscard]] std::string rewritten(const verilog::SourceFile& source) const;

  FileSearch& search_;
  std::deque<Entry> entries_;  // those that are compiled come first
  std::map<std::string, Entry*> by_identity_;
  std::vector<const verilog::SourceFile*> compiled_;
  std::map<const char*, Edit> edits_;  // by where they start
  std::size_t bytes_ = 0;
  std::size_t tokens_ = 0;
};

}  // namespace tfpgen::source
