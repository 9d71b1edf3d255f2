#include "sim/cache.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <vector>

#include "support/hash.hpp"

namespace tfpgen::sim {
namespace {

fs::path entries_folder() { return cache_folder() / "sim"; }

fs::path with_suffix(fs::path file, const char* suffix) { return file += suffix; }

// Only saves work: entries are replaced in one step, so a file system without locks is safe too.
class Lock {
 public:
  explicit Lock(const fs::path& file)
      : descriptor_(open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
    while (descriptor_ >= 0 && flock(descriptor_, LOCK_EX) != 0 && errno == EINTR) continue;
  }
  ~Lock() {
    if (descriptor_ >= 0) close(descriptor_);
  }
  Lock(const Lock&) = delete;
  Lock& operator=(const Lock&) = delete;

 private:
  int descriptor_;
};

// The name is in the sum, so a sound file under another's name does not pass.
std::string checksum(const fs::path& file, const std::string& content) {
  return hash_of(file.filename().string() + hash_of(content));
}

bool is_sound(const fs::path& file) {
  const auto content = read_file_if_present(file);
  return content && read_file_if_present(with_suffix(file, ".sum")) == checksum(file, *content);
}

}  // namespace

fs::path cached_file(const std::string& name, const Maker& make) {
  fs::path file = entries_folder() / name;
  const fs::path sum = with_suffix(file, ".sum");
  std::error_code ignored;
  fs::create_directories(file.parent_path(), ignored);
  const Lock lock(with_suffix(file, ".lock"));
  if (is_sound(file)) {
    fs::last_write_time(sum, fs::file_time_type::clock::now(), ignored);
    return file;
  }
  const TemporaryFolder scratch(file.parent_path());
  const std::string content = read_file(make(scratch.path()));
  for (const auto& old : {file, sum}) {
    if (fs::is_directory(old, ignored)) fs::remove_all(old, ignored);
  }
  write_file(file, content);
  write_file(sum, checksum(file, content));
  return file;
}

bool is_cached(const std::string& name) { return is_sound(entries_folder() / name); }

void trim_cache(std::uintmax_t limit) {
  std::vector<std::pair<fs::file_time_type, fs::path>> entries;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(entries_folder(), error)) {
    if (entry.path().extension() != ".sum") continue;
    entries.emplace_back(entry.last_write_time(error), fs::path(entry.path()).replace_extension());
  }
  std::ranges::sort(entries, std::greater());
  const auto recent = fs::file_time_type::clock::now() - std::chrono::hours(1);
  std::uintmax_t total = 0;
  for (const auto& [used, file] : entries) {
    const std::uintmax_t size = fs::file_size(file, error);
    if (!error) total += size;
    if (total <= limit || used > recent) continue;
    for (const char* suffix : {".sum", "", ".lock"}) fs::remove(with_suffix(file, suffix), error);
  }
}

}  // namespace tfpgen::sim
