#include "model/i2c/transcript.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace tfpgen::model {
namespace {

constexpr std::string_view hex_digits = "0123456789abcdefABCDEF";
constexpr std::size_t longest_prompt = 120;
constexpr std::size_t nowhere = std::string_view::npos;

bool contains(std::string_view text, std::string_view part) { return text.find(part) != nowhere; }

std::string_view unindented(std::string_view line) {
  return line.substr(std::min(line.find_first_not_of(" \t"), line.size()));
}

// Web pages and word processors change these.
std::vector<std::string> plain_lines(std::string_view text) {
  static constexpr std::array<std::pair<std::string_view, char>, 12> changes{{{"\r\n", '\n'},
                                                                              {"\r", '\n'},
                                                                              {"\u00a0", ' '},
                                                                              {"\ufeff", ' '},
                                                                              {"\u2011", '-'},
                                                                              {"\u2013", '-'},
                                                                              {"\u2014", '-'},
                                                                              {"\u2212", '-'},
                                                                              {"\u2018", '\''},
                                                                              {"\u2019", '\''},
                                                                              {"\u201c", '"'},
                                                                              {"\u201d", '"'}}};
  std::vector<std::string> lines(1);
  while (!text.empty()) {
    const auto* change =
        std::ranges::find_if(changes, [&](const auto& one) { return text.starts_with(one.first); });
    const char c = change == changes.end() ? text.front() : change->second;
    text.remove_prefix(change == changes.end() ? 1 : change->first.size());
    if (c == '\n') {
      lines.emplace_back();
    } else {
      lines.back() += c;
    }
  }
  return lines;
}

// What follows "$ ", "root@board:~# ", "[pi@zero ~]$ ", "/ # ", "=> " or "U-Boot> ". A lone "# " is
// a comment's start unless the caller knows better.
std::optional<std::string_view> after_prompt(std::string_view line, bool hash_is_prompt) {
  line = unindented(line);
  if (line.starts_with('#')) {
    return hash_is_prompt && contains(line, "i2c") ? std::optional(line.substr(1)) : std::nullopt;
  }
  for (std::size_t at = 0; at < std::min(line.size(), longest_prompt); ++at) {
    if (!contains("#$>", line.substr(at, 1))) continue;
    const std::string_view before = line.substr(0, at);
    const std::string_view first = before.substr(0, before.find(' '));
    const bool ends_prompt = at + 1 == line.size() || line[at + 1] == ' ';
    const bool is_user = contains(first, "@") && !contains(first, "=");
    const bool is_folder = first.find_first_of("/~") == 0 && before.size() == first.size() + 1 &&
                           ends_prompt && line[at] != '>';
    const bool is_u_boot =
        before.ends_with('=') ? ends_prompt && line[at] == '>' : before.starts_with("U-Boot");
    const bool is_one_word =
        before == first && ends_prompt && !contains(first, "=") && first != "echo";
    if (is_user || is_folder || is_u_boot || is_one_word) return line.substr(at + 1);
    break;
  }
  return std::nullopt;
}

bool is_tools_output(std::string_view line) {
  return is_dump_row(line) || unindented(line).starts_with("0x") || contains(line, "-- -- --");
}

// In a session, a line with no prompt is still a command if ignoring it could lose a write.
bool looks_like_command(std::string_view line) {
  line = unindented(line);
  const std::string_view first = line.substr(0, line.find_first_of(" \t"));
  return (contains(first, "i2c") && !contains(first, "i2c-") && !first.ends_with(':')) ||
         contains(first, "=") || first == "sudo" || first.starts_with('$') || first == "exit" ||
         (!line.starts_with("Usage") &&
          (contains(line, "i2cset ") || contains(line, "i2ctransfer ")));
}

}  // namespace

bool is_dump_row(std::string_view line) {
  line = unindented(line);
  const std::size_t colon = line.find_first_not_of(hex_digits);
  return (colon == 2 || colon == 4) && line[colon] == ':' && !contains(line.substr(0, 52), "-- ") &&
         !contains(line.substr(0, 52), "UU ");
}

RegisterValues dump_row(std::string_view line) {
  if (!is_dump_row(line)) return {};
  line = unindented(line);
  const std::size_t colon = line.find(':');
  const int first = std::stoi(std::string(line.substr(0, colon)), nullptr, 16);
  line.remove_prefix(colon + 1);
  // With -r, a row may start with blank cells. Three spaces come before the ASCII.
  int column = static_cast<int>(line.size() - unindented(line).size() - 1) / 3;
  line = unindented(line).substr(0, unindented(line).find("   "));
  RegisterValues values;
  for (int cells = 16; column < cells && !line.empty(); ++column) {
    const std::string cell(line.substr(0, line.find_first_of(" \t")));
    line = unindented(line.substr(cell.size()));
    if (cell.size() == 4) cells = 8;  // of words, each with its own register in the low byte
    if (cell == "XX" || cell == "XXXX") continue;
    if ((cell.size() != 2 && cell.size() != 4) || cell.find_first_not_of(hex_digits) != nowhere)
      break;
    if (first + column <= 0xFF) values[first + column] = std::stoi(cell, nullptr, 16) & 0xFF;
  }
  return values;
}

Transcript read_transcript(std::string_view text) {
  const auto lines = plain_lines(text);
  bool is_session = false;
  bool hash_is_prompt = false;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const bool follows_on = index > 0 && lines[index - 1].ends_with('\\');
    if (follows_on) continue;
    is_session = is_session || is_tools_output(lines[index]) || after_prompt(lines[index], false);
    const bool has_answer = index + 1 < lines.size() && (is_tools_output(lines[index + 1]) ||
                                                         contains(lines[index + 1], "0  1  2  3"));
    hash_is_prompt = hash_is_prompt || (has_answer && lines[index].starts_with("# i2c"));
  }
  Transcript transcript;
  int number = 0;
  for (const std::string& line : lines) {
    ++number;
    const auto typed =
        is_session && !is_dump_row(line) ? after_prompt(line, hash_is_prompt) : std::nullopt;
    if (!is_session || transcript.commands.ends_with("\\\n") ||
        (!typed && looks_like_command(line) && !is_dump_row(line))) {
      transcript.commands += line;
    } else if (typed) {
      transcript.commands += *typed;
    } else {
      transcript.printed.push_back({number, std::string(unindented(line))});
    }
    transcript.commands += '\n';
  }
  return transcript;
}

}  // namespace tfpgen::model
