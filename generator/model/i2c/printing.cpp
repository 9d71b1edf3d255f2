// What the tools print.
#include <algorithm>

#include "model/i2c/script.hpp"
#include "model/wording.hpp"

namespace tfpgen::model {
namespace {

using ByteSpan = std::span<const std::uint8_t>;

unsigned little_endian(ByteSpan bytes) {
  unsigned value = 0;
  for (std::size_t index = 0; index < bytes.size() && index < 2; ++index)
    value |= bytes[index] << 8 * index;
  return value;
}

std::string readback_line(const I2cTransaction& transaction, ByteSpan read) {
  const int digits = transaction.format == ReadFormat::readback_word ? 4 : 2;
  const unsigned value = little_endian(read);
  const unsigned kept = little_endian(transaction.kept_bits);
  const unsigned written = (little_endian(transaction.written) & ~kept) | (value & kept);
  if (value == written) return "Value " + lower_hex(value, digits) + " written, readback matched";
  return "Warning - data mismatch - wrote " + lower_hex(written, digits) + ", read back " +
         lower_hex(value, digits);
}

std::vector<std::string> byte_lines(const I2cTransaction& transaction, ByteSpan read) {
  std::vector<std::string> lines;
  for (const I2cMessage& message : transaction.messages) {
    std::vector<std::string> words;
    for (; std::ssize(words) < message.read_length && !read.empty(); read = read.subspan(1)) {
      words.push_back(lower_hex(read.front(), 2));
    }
    if (!words.empty()) lines.push_back(spaced(words));
  }
  return lines;
}

// Sixteen cells a row, from number `first` on.
std::vector<std::string> table_lines(int first, const std::vector<std::string>& cells) {
  std::vector<std::string> lines{"     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f"};
  for (int at = first / 16 * 16; at < first + std::ssize(cells); ++at) {
    if (at % 16 == 0) lines.push_back(lower_hex(at & 0xFF, 2).substr(2) + ":");
    lines.back() += " " + (at < first ? "  " : cells[at - first]);
  }
  return lines;
}

std::vector<std::string> scan_lines(const I2cTransaction& scan, ByteSpan answering) {
  std::vector<std::string> cells;
  for (const I2cMessage& probe : scan.messages) {
    const bool answers = std::ranges::count(answering, probe.address) > 0;
    cells.push_back(answers ? lower_hex(probe.address, 2).substr(2) : "--");
  }
  return table_lines(scan.messages.front().address, cells);
}

std::vector<std::string> dump_lines(const I2cTransaction& dump, ByteSpan read) {
  std::vector<std::string> cells;
  for (const std::uint8_t byte : read) cells.push_back(lower_hex(byte, 2).substr(2));
  return table_lines(dump.messages.front().bytes.front(), cells);
}

}  // namespace

std::vector<std::string> format_reads(const I2cTransaction& transaction, ByteSpan read) {
  if (transaction.format == ReadFormat::scan) return scan_lines(transaction, read);
  if (read.empty() || transaction.format == ReadFormat::none) return {};
  if (transaction.format == ReadFormat::bytes) return byte_lines(transaction, read);
  if (transaction.format == ReadFormat::table) return dump_lines(transaction, read);
  if (transaction.format == ReadFormat::word) return {lower_hex(little_endian(read), 4)};
  return {readback_line(transaction, read)};
}

}  // namespace tfpgen::model
