// Cuts a script into commands and words, as far as a list of plain commands needs a shell.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tfpgen::model {

struct ShellCommand {
  int line = 0;  // where it starts
  std::vector<std::string> words;
};

// Knows comments, quotes, `;`, `&&`, a backslash at the end of a line, CRLF and a UTF-8 BOM.
std::vector<ShellCommand> split_commands(std::string_view text);

}  // namespace tfpgen::model
