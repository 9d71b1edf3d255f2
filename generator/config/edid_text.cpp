#include "config/edid_text.hpp"

#include <algorithm>
#include <optional>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace tfpgen::config {
namespace {

constexpr std::size_t dump_row_bytes = 16;
constexpr std::size_t last_repeated_byte = 8 * edid_block_size;

bool is_hex(std::string_view word) {
  return !word.empty() && word.find_first_not_of("0123456789abcdef") == std::string_view::npos;
}

struct HexRow {
  std::optional<std::size_t> address;
  std::vector<std::uint8_t> bytes;
};

// A label, an address or a log's prefix may stand before the bytes, and anything after them.
HexRow hex_row(std::string line) {
  std::ranges::replace_if(
      line, [](char c) { return c == ',' || c == '{' || c == '}'; }, ' ');
  auto found = words(replace_all(replace_all(lower_case(line), "\u00a0", " "), "0x", ""));
  if (found.empty()) return {};
  HexRow row;
  const std::string first = found.front().substr(0, found.front().find(':'));
  const bool is_address = found.front().ends_with(':') ||
                          (first.size() > 5 && (found.size() == 1 || found[1].size() == 2));
  if (is_hex(first) && first.size() <= 8 && is_address) {
    row.address = std::stoul(first, nullptr, 16);
    found.erase(found.begin());
  } else if (const std::string all = join(found, " "); all.find(':') != std::string::npos) {
    found = words(all.substr(all.rfind(':') + 1));
  }
  for (const std::string& word : found) {
    if (!is_hex(word) || word.size() % 2 != 0) break;
    if (row.address && row.bytes.size() >= dump_row_bytes) break;  // the rest is its ASCII
    for (std::size_t at = 0; at < word.size(); at += 2)
      row.bytes.push_back(static_cast<std::uint8_t>(std::stoi(word.substr(at, 2), nullptr, 16)));
  }
  return row;
}

// Each stretch of lines with bytes in them. Only blank lines may come between.
std::vector<FoundEdid> hex_stretches(const std::string& text) {
  std::vector<FoundEdid> stretches(1);
  bool repeats = false;  // hexdump writes * for rows that are the same as the last
  for (const std::string& line : split(replace_all(text, "\r", "\n"), '\n')) {
    auto& bytes = stretches.back().bytes;
    if (trimmed(line) == "*") repeats = bytes.size() >= dump_row_bytes;
    if (trimmed(line).empty() || trimmed(line) == "*") continue;
    const HexRow row = hex_row(line);
    while (repeats && bytes.size() < std::min(row.address.value_or(0), last_repeated_byte))
      bytes.push_back(std::uint8_t{bytes[bytes.size() - dump_row_bytes]});
    repeats = false;
    const bool starts_anew = bytes.size() >= edid_block_size && edid_header_score(row.bytes) == 8;
    if (!bytes.empty() && (row.bytes.empty() || starts_anew))
      stretches.push_back({stretches.back().output});
    FoundEdid& last = stretches.back();
    last.bytes.insert(last.bytes.end(), row.bytes.begin(), row.bytes.end());
    if (const auto said = words(line); said.size() > 1 && said[1] == "connected")
      last.output = said[0];
  }
  return stretches;
}

}  // namespace

int edid_header_score(std::span<const std::uint8_t> bytes) {
  int score = 0;
  for (std::size_t at = 0; at < 8 && at < bytes.size(); ++at)
    score += bytes[at] == (at == 0 || at == 7 ? 0x00 : 0xFF) ? 1 : 0;
  return score;
}

std::vector<FoundEdid> find_edids(std::string_view file) {
  const FoundEdid binary{"", {file.begin(), file.end()}};
  const auto text = to_utf8(file);
  if (edid_header_score(binary.bytes) >= mendable_header_score || !text) return {binary};
  const auto stretches = hex_stretches(*text);
  std::vector<FoundEdid> found;
  for (const FoundEdid& one : stretches) {
    // An EEPROM of 128 bytes repeats itself in a longer dump, and a log may have an EDID twice.
    const auto is_same = [&](const FoundEdid& other) {
      return other.output == one.output &&
             std::ranges::equal(std::span(one.bytes).first(edid_block_size),
                                std::span(other.bytes).first(edid_block_size));
    };
    if (one.bytes.size() >= edid_block_size &&
        edid_header_score(one.bytes) >= mendable_header_score &&
        std::ranges::none_of(found, is_same))
      found.push_back(one);
  }
  if (!found.empty()) return found;
  const auto longest =
      std::ranges::max(stretches, {}, [](const FoundEdid& one) { return one.bytes.size(); });
  if (longest.bytes.size() >= dump_row_bytes) return {longest};
  const bool is_binary = file.find_first_of(std::string_view("\0\xFF", 2)) != std::string::npos;
  return is_binary ? std::vector{binary} : found;
}

}  // namespace tfpgen::config
