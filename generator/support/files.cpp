#include "support/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "support/diagnostic.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace tfpgen {
namespace {

[[noreturn]] void fail_to_read(const fs::path& path, int error) {
  fail({printable(path.string()), "", Code::cannot_read,
        fmt::format("cannot read it: {}", std::strerror(error)),
        "give the path of a file that you may read"});
}

[[noreturn]] void fail_to_write(const fs::path& path, int error) {
  const bool full = error == ENOSPC || error == EDQUOT || error == EFBIG;
  fail({printable(path.string()), "", Code::cannot_write,
        fmt::format("cannot write it: {}", std::strerror(error)),
        full ? "free some space and run the command again"
             : "choose a folder that you may write to"},
       full ? ExitCode::tool_failed : ExitCode::bad_input);
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  if (!folder.empty()) fs::create_directories(folder, error);
  if (error) fail_to_write(folder, error.value());
}

// Returns 0 or the error number.
int write_and_close(int descriptor, std::string_view content) {
  int error = 0;
  while (!content.empty() && error == 0) {
    const auto count = write(descriptor, content.data(), content.size());
    if (count >= 0) {
      content.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno != EINTR) {
      error = errno;
    }
  }
  if (close(descriptor) != 0 && error == 0) error = errno;
  return error;
}

bool usable_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  return !error && access(folder.c_str(), W_OK) == 0;
}

}  // namespace

std::string read_file(const fs::path& path, std::size_t limit) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) fail_to_read(path, errno);
  std::string content;
  std::array<char, 65536> block{};
  ssize_t count = 0;
  while (content.size() <= limit && (count = read(descriptor, block.data(), block.size())) > 0) {
    content.append(block.data(), static_cast<std::size_t>(count));
  }
  const int error = errno;
  close(descriptor);
  if (count < 0) fail_to_read(path, error);
  if (content.size() > limit) {
    fail({printable(path.string()), "", Code::file_too_large,
          fmt::format("it is larger than the limit of {} bytes", limit),
          "check that this is the file you meant"});
  }
  return content;
}

std::size_t size_of_file(const fs::path& path) {
  std::error_code error;
  const std::uintmax_t size = fs::file_size(path, error);
  return error ? 0 : size;
}

std::optional<std::string> read_file_if_present(const fs::path& path) {
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored)) return std::nullopt;
  return read_file(path);
}

void write_file(const fs::path& path, std::string_view content) {
  const auto held = defer_interrupts();
  make_folder(path.parent_path());
  fs::path partial;
  int descriptor = -1;
  for (int attempt = 0; descriptor < 0; ++attempt) {
    partial = path.parent_path() / fmt::format(".tfpgen-partial-{}-{}", getpid(), attempt);
    descriptor = open(partial.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0 && errno != EEXIST) fail_to_write(path, errno);
  }
  int error = write_and_close(descriptor, content);
  if (error == 0 && rename(partial.c_str(), path.c_str()) != 0) error = errno;
  if (error != 0) {
    unlink(partial.c_str());
    fail_to_write(path, error);
  }
}

fs::path cache_folder() {
  if (const fs::path chosen = environment_value("TFPGEN_CACHE_DIR"); !chosen.empty()) {
    make_folder(chosen);
    return fs::absolute(chosen);
  }
  for (const fs::path& base : {fs::path(environment_value("XDG_CACHE_HOME")),
                               fs::path(environment_value("HOME")) / ".cache"}) {
    if (base.is_absolute() && usable_folder(base / "tfpgen")) return base / "tfpgen";
  }
  // We load code from the cache, so in a shared place it must be ours alone.
  fs::path folder = fs::temp_directory_path() / fmt::format("tfpgen-cache-{}", getuid());
  mkdir(folder.c_str(), 0700);
  struct stat status {};
  if (lstat(folder.c_str(), &status) != 0 || !S_ISDIR(status.st_mode) ||
      status.st_uid != getuid()) {
    fail({printable(folder.string()), "", Code::no_cache, "there is no folder to use as a cache",
          "set TFPGEN_CACHE_DIR to a folder that you may write to"});
  }
  return folder;
}

TemporaryFolder::TemporaryFolder(const fs::path& parent) : on_interrupt_([this] { remove(); }) {
  const auto held = defer_interrupts();
  make_folder(parent);
  std::string pattern = fs::absolute(parent / "tfpgen-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) fail_to_write(parent, errno);
  path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
  const auto held = defer_interrupts();
  remove();
}

void TemporaryFolder::remove() const {
  std::error_code ignored;
  if (!path_.empty()) fs::remove_all(path_, ignored);
}

}  // namespace tfpgen
