#include "config/encoding.hpp"

namespace tfpgen::config {
namespace {

constexpr std::string_view utf8_mark = "\xef\xbb\xbf";

void append_utf8(std::string& text, char32_t point) {
  if (point < 0x80) {
    text += static_cast<char>(point);
    return;
  }
  const int trailing = 1 + (point >= 0x800 ? 1 : 0) + (point >= 0x10000 ? 1 : 0);
  text += static_cast<char>((0xff80U >> trailing) | (point >> (6 * trailing)));
  for (int i = trailing - 1; i >= 0; --i) {
    text += static_cast<char>(0x80U | ((point >> (6 * i)) & 0x3fU));
  }
}

std::optional<std::string> from_utf16(std::string_view bytes, bool big_endian) {
  if (bytes.size() % 2 != 0) return std::nullopt;
  std::string text;
  char32_t high_half = 0;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    const char32_t first = static_cast<unsigned char>(bytes[at]);
    const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
    const char32_t unit = big_endian ? first << 8 | second : second << 8 | first;
    const bool is_low_half = (unit & 0xfc00) == 0xdc00;
    if (is_low_half != (high_half != 0)) return std::nullopt;
    if (is_low_half) {
      append_utf8(text, 0x10000 + ((high_half & 0x3ff) << 10) + (unit & 0x3ff));
      high_half = 0;
    } else if ((unit & 0xfc00) == 0xd800) {
      high_half = unit;
    } else {
      append_utf8(text, unit);
    }
  }
  if (high_half != 0) return std::nullopt;
  return text;
}

}  // namespace

std::optional<std::string> to_utf8(std::string_view bytes) {
  // With no mark, the first character is ASCII, so its zero byte gives the order away.
  const bool big = bytes.starts_with("\xfe\xff") || (bytes.size() > 1 && bytes[0] == '\0');
  const bool little = bytes.starts_with("\xff\xfe") || (bytes.size() > 1 && bytes[1] == '\0');
  auto text = big || little ? from_utf16(bytes, big) : std::string(bytes);
  if (text && text->starts_with(utf8_mark)) text->erase(0, utf8_mark.size());
  return text;
}

}  // namespace tfpgen::config
