#include "sim/data_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <span>

#include "source/verilog/characters.hpp"
#include "source/verilog/limits.hpp"
#include "source/verilog/memory_image.hpp"
#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::sim {
namespace {

// A word that is too wide keeps its low bits.
void store(const Memory& memory, std::int64_t address, std::string_view digits, int digit_bits) {
  static_assert(std::endian::native == std::endian::little);
  const auto bytes = static_cast<std::size_t>(memory.bits + 7) / 8;
  const std::size_t stride = bytes <= 8 ? std::bit_ceil(bytes) : (bytes + 3) / 4 * 4;
  const std::span word(static_cast<unsigned char*>(memory.words) +
                           stride * static_cast<std::size_t>(address - memory.lowest),
                       stride);
  std::ranges::fill(word, 0);
  int bit = 0;
  for (auto digit = digits.rbegin(); digit != digits.rend() && bit < memory.bits; ++digit) {
    if (*digit == '_') continue;
    const unsigned mask = (1U << std::min(digit_bits, memory.bits - bit)) - 1;
    word[static_cast<std::size_t>(bit / 8)] |=
        static_cast<unsigned char>((verilog::digit_value(*digit) & mask) << (bit % 8));
    bit += digit_bits;
  }
}

}  // namespace

DataFiles::DataFiles(const std::vector<fs::path>& places) {
  if (places.empty()) return;
  folder_ = places[0];
  for (const fs::path& file : std::span(places).subspan(1)) {
    tracked_.insert(file.lexically_relative(folder_));
  }
}

fs::path DataFiles::path_of(const std::string& name) const {
  std::error_code ignored;
  const bool is_tracked = tracked_.empty() || tracked_.contains(fs::path(name).lexically_normal());
  if (is_tracked && fs::is_regular_file(folder_ / name, ignored)) return folder_ / name;
  fail({"", "", Code::file_not_found,
        fmt::format("the design reads {}, which is not among its files", in_quotes(name)),
        tracked_.empty()
            ? "its path starts in " + printable(folder_.string())
            : R"(see that the file exists; if the design computes its name, list it in "data" and )"
              R"(keep ".." and a leading "/" out of the name)"});
}

void DataFiles::load(const std::string& name, bool is_hex, const Memory& memory, std::int64_t start,
                     std::int64_t end) const {
  const fs::path path = path_of(name);
  const std::string text = verilog::plain_text(read_file(path, verilog::most_data_bytes));
  const auto image = verilog::read_memory_image(
      text, is_hex ? verilog::Radix::hex : verilog::Radix::binary, path.string());
  if (image.fault) fail(*image.fault);
  const auto refuse = [&](int line, const std::string& message, const std::string& help) {
    fail({printable(path.string()), "line " + std::to_string(line), Code::bad_memory_image, message,
          help});
  };

  std::int64_t address = std::max(start, memory.lowest);
  if (end < 0) end = memory.highest + 1;
  const int step = address <= end ? 1 : -1;
  const std::int64_t low = std::max(memory.lowest, std::min(address, end));
  const std::int64_t high = std::min(memory.highest, std::max(address, end));
  bool has_ended = false;
  bool has_stored = false;
  for (const auto& word : image.words) {
    if (has_ended && word.address && *word.address >= low && *word.address <= high) {
      refuse(
          word.line,
          fmt::format("synthesis stops at the end of the memory, and misses @{:x}", *word.address),
          "give the first word an address too, or put the words in order");
    }
    if (has_ended) continue;
    if (word.address) address = *word.address;
    if (address >= memory.lowest && address <= memory.highest) {
      store(memory, address, word.digits, is_hex ? 4 : 1);
      has_stored = true;
    }
    address += step;
    has_ended =
        address == end + step || (step > 0 ? address > memory.highest : address < memory.lowest);
  }
  if (has_stored || image.words.empty()) return;
  refuse(image.words[0].line,
         fmt::format("no word falls in the memory, which is from @{:x} to @{:x}", memory.lowest,
                     memory.highest),
         "an address counts words of the memory, not bytes");
}

}  // namespace tfpgen::sim
