#include "support/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <system_error>
#include <thread>

#include "support/interrupt.hpp"
#include "support/text.hpp"

namespace tfpgen {
namespace {

thread_local std::stop_token threads_stop;

struct Pipe {
  Pipe() {
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::system_error(errno, std::system_category());
  }
  ~Pipe() {
    close(ends[0]);
    close_writer();
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  void close_writer() {
    if (ends[1] >= 0) close(ends[1]);
    ends[1] = -1;
  }

  std::array<int, 2> ends{};
};

std::vector<char*> pointers_to(std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (auto& text : strings) pointers.push_back(text.data());
  pointers.push_back(nullptr);
  return pointers;
}

std::vector<std::string> environment_with(const std::vector<std::string>& changes) {
  std::vector<std::string> result = changes;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    const auto name = text.substr(0, text.find('=') + 1);
    if (std::ranges::none_of(changes, [&](const auto& one) { return one.starts_with(name); })) {
      result.emplace_back(text);
    }
  }
  return result;
}

// Starts the command as the leader of a new process group. Returns 0 or the error number.
int spawn(const Command& command, const Pipe& out, const Pipe& err, pid_t& child) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, out.ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, err.ends[1], STDERR_FILENO);
  if (!command.folder.empty())
    posix_spawn_file_actions_addchdir_np(&actions, command.folder.c_str());

  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);

  auto arguments = command.arguments;
  auto environment = environment_with(command.environment);
  const int error = posix_spawnp(&child, arguments.front().c_str(), &actions, &attributes,
                                 pointers_to(arguments).data(), pointers_to(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

void read_until_closed(const Pipe& out, const Pipe& err, Outcome& outcome) {
  std::array<pollfd, 2> streams{{{out.ends[0], POLLIN, 0}, {err.ends[0], POLLIN, 0}}};
  std::array<char, 16384> block{};
  while (streams[0].fd >= 0 || streams[1].fd >= 0) {
    if (poll(streams.data(), streams.size(), -1) < 0) continue;
    for (auto& stream : streams) {
      if (stream.revents == 0) continue;
      const auto count = read(stream.fd, block.data(), block.size());
      if (count <= 0) {
        stream.fd = -1;
        continue;
      }
      const std::string_view text(block.data(), static_cast<std::size_t>(count));
      (stream.fd == out.ends[0] ? outcome.out : outcome.err) += text;
      outcome.log += text;
    }
  }
}

// Asks first, so that a compiler can remove its temporary files.
void end_group(pid_t leader) {
  kill(-leader, SIGTERM);
  for (int tries = 0; tries < 100 && waitpid(leader, nullptr, WNOHANG) == 0; ++tries) usleep(10000);
  kill(-leader, SIGKILL);
  waitpid(leader, nullptr, 0);
}

}  // namespace

std::string Outcome::ending() const {
  return signal != 0 ? "was killed by signal " + std::to_string(signal)
                     : "ended with status " + std::to_string(status);
}

Outcome run(const Command& command) {
  Pipe out;
  Pipe err;
  Outcome outcome;
  pid_t child = 0;
  auto held = defer_interrupts();
  if (const int error = spawn(command, out, err, child); error != 0) {
    outcome.status = 127;
    outcome.err = "cannot run " + command.arguments.front() + ": " + std::strerror(error) + "\n";
    outcome.log = outcome.err;
    return outcome;
  }
  const OnInterrupt end_child([child] { end_group(child); });
  held.unlock();

  out.close_writer();
  err.close_writer();
  {
    const std::stop_callback on_stop(threads_stop, [child] { kill(-child, SIGTERM); });
    read_until_closed(out, err, outcome);
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  outcome.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  outcome.status = outcome.signal != 0 ? 128 + outcome.signal : WEXITSTATUS(status);
  return outcome;
}

void end_commands_on(std::stop_token stop) { threads_stop = std::move(stop); }

unsigned usable_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
  return std::max(std::thread::hardware_concurrency(), 1U);
}

std::string environment_value(const std::string& name) {
  const char* value = std::getenv(name.c_str());
  return value != nullptr ? value : "";
}

std::string command_line(const std::vector<std::string>& arguments) {
  std::vector<std::string> quoted;
  quoted.reserve(arguments.size());
  for (const auto& argument : arguments) quoted.push_back(shell_word(argument));
  return join(quoted, " ");
}

}  // namespace tfpgen
