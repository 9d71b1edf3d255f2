#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "support/interrupt.hpp"

namespace tfpgen {

namespace fs = std::filesystem;

// A file to be written: its path inside some folder, and its bytes.
struct File {
  std::string path;
  std::string content;
};

// Fails as bad input if the file cannot be read or holds more than `limit` bytes.
std::string read_file(const fs::path& path, std::size_t limit = std::size_t{1} << 30);

// 0 if it cannot be told.
std::size_t size_of_file(const fs::path& path);

// Nothing unless `path` is a regular file.
std::optional<std::string> read_file_if_present(const fs::path& path);

// Makes the folders, then replaces the file in one step: a reader sees all of it or none.
void write_file(const fs::path& path, std::string_view content);

// $TFPGEN_CACHE_DIR, else tfpgen/ in the user's cache folder, else in the temporary folder.
fs::path cache_folder();

// A new, empty folder that goes away with this object, or on an interrupt.
class TemporaryFolder {
 public:
  explicit TemporaryFolder(const fs::path& parent = fs::temp_directory_path());
  ~TemporaryFolder();
  [[nodiscard]] const fs::path& path() const { return path_; }

 private:
  void remove() const;

  fs::path path_;
  OnInterrupt on_interrupt_;
};

}  // namespace tfpgen
