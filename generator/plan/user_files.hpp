#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "plan/user_design.hpp"
#include "verilog/tokens.hpp"

namespace tfpgen::plan {

// Finds the user's files and names their copies. Verilog goes side by side into one folder, and
// data to where the design looks for it from there. A name that would be unsafe in a script, would
// leave the folder or is taken is changed, and so is each string literal that gives it.
class UserFiles {
 public:
  explicit UserFiles(const config::Config& config);

  [[nodiscard]] const std::vector<const verilog::SourceFile*>& compiled() const {
    return compiled_;
  }

  // The file that an `include names, or null.
  const verilog::SourceFile* include(const verilog::Token& literal);

  // Whether there is a data file of this name.
  bool data(const verilog::Token& literal);

  // The name by which the design finds its copy; nothing if there is no such file.
  std::optional<std::string> data(const std::string& name, const fs::path& beside);

  [[nodiscard]] bool mention_any(std::initializer_list<std::string_view> names) const;

  // Every copy, with the rest of the config's "data".
  std::vector<UserFile> finish();

 private:
  struct Entry {
    UserFile::Use use;
    fs::path original;
    fs::path identity;  // the same for each way to one file
    std::string name;   // inside the folder of copies
    const verilog::SourceFile* source = nullptr;
  };

  const Entry& add_verilog(const fs::path& path, bool compiled);
  const Entry& add_data(const fs::path& path, const std::string& name);
  void add_listed_data(const fs::path& path);
  [[nodiscard]] bool is_free(const std::string& name) const;
  [[nodiscard]] std::string free_name(const fs::path& wanted) const;
  [[nodiscard]] std::optional<fs::path> search(const std::string& name,
                                               const fs::path& beside) const;
  void point_at(const verilog::Token& literal, const std::string& name);
  [[nodiscard]] std::string rewritten(const verilog::SourceFile& source) const;

  fs::path folder_;                      // the config's
  std::vector<fs::path> other_folders_;  // the include folders, then those of the sources
  std::vector<fs::path> listed_data_;
  std::deque<verilog::SourceFile> sources_;
  std::vector<const verilog::SourceFile*> compiled_;
  std::deque<Entry> entries_;
  std::map<const char*, std::string> new_names_;  // by where the literal starts
};

}  // namespace tfpgen::plan
