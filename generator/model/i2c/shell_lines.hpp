// Cuts a script into commands and words, as far as a list of plain commands needs a shell.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tfpgen::model {

struct ShellCommand {
  enum class Runs { always, on_failure, in_pipe };  // `always` includes after &&

  int line = 0;  // where it starts
  Runs runs = Runs::always;
  std::vector<std::string> words;
  std::string beyond_us;  // the start of something that only a real shell could follow
};

// Knows comments, quotes, `;`, `&&`, `||`, pipes and a backslash at the end of a line. It drops
// redirections, and keeps and expands variables; one that is not set stays as it is written.
std::vector<ShellCommand> split_commands(std::string_view text);

}  // namespace tfpgen::model
