#pragma once

#include <filesystem>
#include <stop_token>
#include <string>
#include <vector>

namespace tfpgen {

struct Command {
  std::vector<std::string> arguments;    // the first is the program; no shell sees them
  std::filesystem::path folder;          // where it runs; empty for here
  std::vector<std::string> environment;  // NAME=value, over our own
};

struct Outcome {
  int status = 0;  // the exit status; 128 plus the signal; 127 if it could not start
  std::string out;
  std::string err;
  std::string log;  // both streams, in the order that they came
  int signal = 0;   // the one that ended it; 0 if it exited, whatever its status

  // A clause: "ended with status 255", or "was killed by signal 9".
  [[nodiscard]] std::string ending() const;
};

// Waits for the command. It and its children end with us if we are interrupted.
Outcome run(const Command& command);

// From here on, a request to stop ends whatever this thread runs.
void end_commands_on(std::stop_token stop);

// Those that this process may run on, which taskset or a container may have narrowed.
unsigned usable_cores();

// Empty if the variable is not set.
std::string environment_value(const std::string& name);

// The command as one would type it.
std::string command_line(const std::vector<std::string>& arguments);

}  // namespace tfpgen
