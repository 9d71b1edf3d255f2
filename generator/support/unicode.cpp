#include "support/unicode.hpp"

#include <utf8.h>

namespace tfpgen {
namespace {

constexpr std::size_t longest_sequence = 4;
constexpr std::string_view utf8_mark = "\xef\xbb\xbf";

std::optional<std::string> from_utf16(std::string_view bytes, bool big_endian) {
  if (bytes.size() % 2 != 0) return std::nullopt;
  std::u16string units;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    const auto first = static_cast<unsigned char>(bytes[at]);
    const auto second = static_cast<unsigned char>(bytes[at + 1]);
    units += static_cast<char16_t>(big_endian ? first << 8 | second : second << 8 | first);
  }
  try {
    return utf8::utf16to8(units);
  } catch (const utf8::exception&) {
    return std::nullopt;
  }
}

}  // namespace

Character first_character(std::string_view text) {
  const std::string_view head = text.substr(0, longest_sequence);
  if (utf8::find_invalid(head) == 0) return {static_cast<unsigned char>(head.front())};
  auto end = head.begin();
  const char32_t point = utf8::next(end, head.end());
  return {point, static_cast<std::size_t>(end - head.begin())};
}

std::size_t count_characters(std::string_view text) {
  std::size_t count = 0;
  for (; !text.empty(); ++count) text.remove_prefix(first_character(text).bytes);
  return count;
}

std::string_view cut_to_fit(std::string_view text, std::size_t most_bytes) {
  if (text.size() <= most_bytes) return text;
  for (std::size_t end = 0;;) {
    const std::size_t next = end + first_character(text.substr(end)).bytes;
    if (next > most_bytes) return text.substr(0, end);
    end = next;
  }
}

std::optional<std::string> to_utf8(std::string_view bytes) {
  // With no mark, the first character is ASCII, so its zero byte gives the order away.
  const bool big = bytes.starts_with("\xfe\xff") || (bytes.size() > 1 && bytes[0] == '\0');
  const bool little = bytes.starts_with("\xff\xfe") || (bytes.size() > 1 && bytes[1] == '\0');
  auto text = big || little ? from_utf16(bytes, big) : std::string(bytes);
  if (text && text->starts_with(utf8_mark)) text->erase(0, utf8_mark.size());
  return text;
}

}  // namespace tfpgen
