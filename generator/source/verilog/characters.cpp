#include "source/verilog/characters.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/unicode.hpp"

namespace tfpgen::verilog {
namespace {

bool is_among(char32_t point, std::u32string_view points) {
  return points.find(point) != std::u32string_view::npos;
}

// 0x1a ends a text file of DOS.
bool is_other_space(char32_t point) {
  return (point >= 0x2000 && point <= 0x200a) ||
         is_among(point, U"\v\f\x1a\x85\u00a0\u1680\u2028\u2029\u202f\u205f\u3000");
}

bool has_no_width(char32_t point) {
  return (point >= 0x200b && point <= 0x200f) || is_among(point, U"\u00ad\u2060\ufeff");
}

std::string with_line_feeds(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (auto at = text.find('\r'); at != std::string_view::npos; at = text.find('\r')) {
    const std::size_t end = std::min(text.find_first_not_of('\r', at), text.size());
    result.append(text.substr(0, at));
    text.remove_prefix(end);
    if (!text.starts_with('\n')) result.append(end - at, '\n');
  }
  return result.append(text);
}

// The length of the string or comment that `text` starts with, else 1.
std::size_t verbatim_length(std::string_view text) {
  if (text.starts_with("//")) return std::min(text.find('\n'), text.size());
  if (text.starts_with("/*")) return std::min(text.find("*/", 2), text.size() - 2) + 2;
  if (text[0] != '"') return 1;
  std::size_t at = 1;
  while (at < text.size() && text[at] != '"' && text[at] != '\n') at += text[at] == '\\' ? 2 : 1;
  return std::min(at + 1, text.size());
}

}  // namespace

std::string plain_text(std::string_view text) {
  std::string lines = with_line_feeds(text);
  std::string result;
  result.reserve(lines.size());
  std::size_t copied = 0;
  for (std::size_t at = 0; at < lines.size();) {
    const std::string_view rest = std::string_view(lines).substr(at);
    if (!is_foreign(rest[0])) {
      const std::size_t end = at + (rest[0] == '/' || rest[0] == '"' ? verbatim_length(rest) : 1);
      // Even in a comment, Yosys takes a zero byte for the end of the file.
      for (; at < end; ++at) lines[at] = lines[at] == '\0' ? ' ' : lines[at];
      continue;
    }
    const auto [point, bytes] = first_character(rest);
    if (is_other_space(point) || has_no_width(point)) {
      result.append(lines, copied, at - copied).append(has_no_width(point) ? "" : " ");
      copied = at + bytes;
    }
    at += bytes;
  }
  return result.append(lines, copied);
}

ForeignCharacter foreign_character(std::string_view text) {
  struct LookAlike {
    std::u32string_view points;  // those below 0xa0 are Windows-1252's
    const char* name;
    const char* meant;
  };
  static constexpr std::array<LookAlike, 4> look_alikes{
      {{U"\u2018\u2019\u201a\u201b\u2032\u00b4\x91\x92", "a curly quote", "' or `"},
       {U"\u201c\u201d\u201e\u201f\u2033\x93\x94", "a curly double quote", "\""},
       {U"\u2010\u2011\u2012\u2013\u2014\u2015\u2212\x96\x97", "a typographic dash", "-"},
       {U"\u00d7\u2217", "a multiplication sign", "*"}}};
  const auto [point, bytes] = first_character(text);
  const auto number = static_cast<unsigned>(point);
  const std::string code =
      bytes == 1 ? fmt::format("byte 0x{:02X}", number) : fmt::format("U+{:04X}", number);
  for (const auto& [points, name, meant] : look_alikes) {
    if (!is_among(point, points)) continue;
    return {fmt::format("{} ({})", name, code), fmt::format("type {} in its place", meant)};
  }
  if (point < ' ') return {"a control character (" + code + ")", "save the file as UTF-8 text"};
  return {"a character that is not ASCII (" + code + ")", "retype it, or put it in a comment"};
}

}  // namespace tfpgen::verilog
