#include "source/verilog/memory_image.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <limits>
#include <span>
#include <utility>

#include "source/verilog/characters.hpp"
#include "source/verilog/limits.hpp"
#include "support/text.hpp"

namespace tfpgen::verilog {
namespace {

using Word = MemoryImage::Word;

// Yosys's time for a line grows with the square of its words.
constexpr int most_words_in_line = 1000;
constexpr std::int64_t last_address = std::numeric_limits<std::int32_t>::max();

bool is_hex_digit(char c) { return std::isxdigit(static_cast<unsigned char>(c)) != 0; }
bool is_unknown_digit(char c) { return c == 'x' || c == 'X' || c == 'z' || c == 'Z' || c == '?'; }
bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\n'; }

bool is_number(std::string_view word, Radix radix) {
  return word.find_first_not_of('_') != std::string_view::npos &&
         std::ranges::all_of(word, [&](char c) {
           const bool known = radix == Radix::binary ? c == '0' || c == '1' : is_hex_digit(c);
           return known || c == '_' || is_unknown_digit(c);
         });
}

// The way forward, from the format that `word` gives away.
std::string advice_on(std::string_view word, Radix radix) {
  const std::string lower = lower_case(word.substr(0, 40));
  const auto starts_any = [&](std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts, [&](auto start) { return lower.starts_with(start); });
  };
  const std::string words_alone = "keep the words alone, with spaces or line ends between them";
  if (const auto* foreign = std::ranges::find_if(word, is_foreign); foreign != word.end()) {
    const auto character = foreign_character({foreign, word.end()});
    return "it has " + character.name + "; a memory image is text: " + words_alone;
  }
  if (starts_any({":", "s0", "s1", "s2", "s3"})) {
    return "convert Intel hex or S-records with `objcopy -O verilog`";
  }
  if (starts_any({";", "memory_init"})) return "if this is a Xilinx .coe file, " + words_alone;
  if (starts_any({"--", "%", "width", "depth"})) {
    return "if this is an Intel .mif file, " + words_alone;
  }
  if (starts_any({"#", "$"}) || lower.find('\'') != std::string::npos) {
    return "write the digits with no prefix";
  }
  if (radix == Radix::binary && is_number(word, Radix::hex)) {
    return "$readmemb takes 0 and 1; read hex digits with $readmemh";
  }
  return words_alone + "; a comment starts with //";
}

class ImageReader {
 public:
  ImageReader(std::string_view text, Radix radix, const std::string& file)
      : rest_(text), radix_(radix), file_(file) {}

  MemoryImage read() {
    while (!rest_.empty() && !image_.fault) {
      if (is_blank(rest_[0])) {
        if (take(1) == "\n") words_in_line_ = 0;
      } else if (!skip_comment()) {
        const std::string_view item = take(item_length());
        if (!rest_.empty() && !is_blank(rest_[0])) image_.is_portable = false;
        item.starts_with('@') ? read_address(item) : read_word(item);
      }
    }
    if (goes_back_) put_in_order();
    return std::move(image_);
  }

 private:
  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    line_ += static_cast<int>(std::ranges::count(taken, '\n'));
    return taken;
  }

  [[nodiscard]] std::size_t item_length() const {
    std::size_t at = 1;
    while (at < rest_.size() && !is_blank(rest_[at]) && rest_[at] != '/' && rest_[at] != '@') ++at;
    return at;
  }

  void refuse(std::string message, std::string help) {
    image_.fault = {printable(file_), "line " + std::to_string(line_), Code::bad_memory_image,
                    std::move(message), std::move(help)};
  }

  bool skip_comment() {
    if (rest_.starts_with("//")) {
      // Yosys would start a block comment there.
      if (take(rest_.find('\n')).find("/*") != std::string_view::npos) image_.is_portable = false;
      return true;
    }
    if (rest_.starts_with("/*")) {
      const std::size_t end = rest_.find("*/", 2);
      if (end == std::string_view::npos) refuse("this comment never ends", "close it with */");
      take(end + 2);
    } else if (rest_[0] == '#' && !is_number(rest_.substr(1, item_length() - 1), Radix::hex)) {
      take(rest_.find('\n'));
    } else {
      return false;
    }
    image_.is_portable = false;
    return true;
  }

  void read_address(std::string_view item) {
    const std::string digits = replace_all(item.substr(1), "_", "");
    const char* const end = digits.data() + digits.size();
    std::uint32_t address = 0;
    const auto result = std::from_chars(digits.data(), end, address, 16);
    if (result.ec != std::errc{} || result.ptr != end ||
        address > last_address - most_memory_words) {
      return refuse(in_quotes(item) + " is not an address in a memory",
                    "write the word's index in hex digits right after the @, as in @1f");
    }
    if (digits.size() + 1 != item.size()) image_.is_portable = false;
    goes_back_ = goes_back_ || (next_address_ && address < *next_address_);
    next_address_ = address;
    given_address_ = static_cast<std::int32_t>(address);
  }

  void read_word(std::string_view item) {
    if (!is_number(item, radix_)) {
      return refuse(fmt::format("{} is not a {} word", in_quotes(item),
                                radix_ == Radix::binary ? "binary" : "hex"),
                    advice_on(item, radix_));
    }
    if (image_.words.size() == most_memory_words) {
      return refuse(fmt::format("there are more words than the limit of {}", most_memory_words),
                    "no supported FPGA holds so many; check that this is the file you meant");
    }
    if (++words_in_line_ > most_words_in_line || !std::ranges::all_of(item, is_hex_digit)) {
      image_.is_portable = false;
    }
    image_.words.push_back({item, line_, std::exchange(given_address_, std::nullopt)});
    if (next_address_) ++*next_address_;
  }

  // Yosys reads no further once it has passed the memory's end. The last word for an address wins.
  void put_in_order() {
    auto& words = image_.words;
    const auto first =
        std::ranges::find_if(words, [](auto& word) { return word.address.has_value(); });
    std::int32_t next = 0;
    for (Word& word : std::span(first, words.end())) {
      word.address = word.address.value_or(next);
      next = *word.address + 1;
    }
    std::reverse(first, words.end());
    std::ranges::stable_sort(first, words.end(), {}, &Word::address);
    const auto same_address = [](auto& one, auto& other) { return one.address == other.address; };
    words.erase(std::unique(first, words.end(), same_address), words.end());
    next = -1;
    for (Word& word : words) {
      if (!word.address) continue;
      const std::int32_t address = *word.address;
      if (address == std::exchange(next, address + 1)) word.address.reset();
    }
    image_.is_portable = false;
  }

  std::string_view rest_;
  Radix radix_;
  const std::string& file_;
  MemoryImage image_;
  int line_ = 1;
  int words_in_line_ = 0;
  std::optional<std::int32_t> given_address_;  // for the next word
  std::optional<std::int64_t> next_address_;   // known from the first @ on
  bool goes_back_ = false;
};

}  // namespace

MemoryImage read_memory_image(std::string_view text, Radix radix, const std::string& file) {
  if (radix != Radix::either) return ImageReader(text, radix, file).read();
  MemoryImage binary = ImageReader(text, Radix::binary, file).read();
  return binary.fault ? ImageReader(text, Radix::hex, file).read() : std::move(binary);
}

unsigned digit_value(char digit) {
  unsigned value = 0;
  std::from_chars(&digit, &digit + 1, value, 16);
  return value;
}

std::string portable_text(const MemoryImage& image) {
  std::string text;
  int line = 1;
  int words_in_line = 0;
  for (const Word& word : image.words) {
    // As far as it can, each word stays on its line.
    if (word.line > line || words_in_line == most_words_in_line) {
      text.append(static_cast<std::size_t>(std::max(1, word.line - line)), '\n');
      line = std::max(line, word.line);
      words_in_line = 0;
    }
    if (words_in_line++ != 0) text += ' ';
    if (word.address) text += fmt::format("@{:x} ", *word.address);
    for (const char digit : word.digits) {
      if (digit != '_') text += is_unknown_digit(digit) ? '0' : digit;
    }
  }
  return text + '\n';
}

}  // namespace tfpgen::verilog
