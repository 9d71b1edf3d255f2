#pragma once

#include <optional>
#include <string>
#include <string_view>

// Text from a user's file. A byte that starts no valid UTF-8 sequence is taken as Latin-1.
namespace tfpgen {

struct Character {
  char32_t point = 0;
  std::size_t bytes = 1;

  [[nodiscard]] bool is_utf8() const { return point < 0x80 || bytes > 1; }
};

// `text` is not empty.
Character first_character(std::string_view text);

std::size_t count_characters(std::string_view text);

// As much of the start of `text` as fits without splitting a character.
std::string_view cut_to_fit(std::string_view text, std::size_t most_bytes);

// A text file's bytes as UTF-8 with no byte order mark. Nothing if they are broken UTF-16.
std::optional<std::string> to_utf8(std::string_view bytes);

}  // namespace tfpgen
