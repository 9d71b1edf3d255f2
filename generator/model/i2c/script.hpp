// I2C traffic written as the commands of i2c-tools or U-Boot, with or without what they printed.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/i2c/bus.hpp"

namespace tfpgen::model {

// A START (repeated, after the first of a transaction), an address and some bytes.
struct I2cMessage {
  int address = 0;  // 7 bits
  bool read = false;
  std::vector<std::uint8_t> bytes;  // to write
  int read_length = 0;

  bool operator==(const I2cMessage&) const = default;
};

// In a `scan`, each message is a transfer of its own, and what it reads is the addresses that
// answer.
enum class ReadFormat { none, bytes, word, readback_byte, readback_word, table, scan };

using RegisterValues = std::map<int, std::uint8_t>;  // by sub-address

// From START to STOP. One line may give several: `i2cset -m` reads first, `-r` reads afterwards.
struct I2cTransaction {
  int line = 0;
  std::string text;                  // the command as written, without its comment
  std::vector<I2cMessage> messages;  // empty for `sleep`
  double sleep_seconds = 0;
  ReadFormat format = ReadFormat::none;
  // `i2cset -m`: the bits of each data byte that come from the previous transaction's read.
  std::vector<std::uint8_t> kept_bits;
  std::vector<std::uint8_t> written;  // `i2cset -r`: what this read is compared with
  I2cBusName bus{};
  // What a real chip gave for this read. A dump that is pasted with no command has no messages.
  RegisterValues pasted{};
};

struct ScriptError {
  int line = 0;      // 0 for the whole script
  std::string text;  // the offending word
  std::string message;
  std::string help;  // the way forward
};

struct I2cScript {
  std::vector<I2cTransaction> transactions;  // empty if there are errors
  std::vector<ScriptError> errors;
  std::vector<std::string> failed{};  // commands that are left out, since they printed an error
};

inline constexpr int max_script_bus_bytes = 65536;  // over all messages, addresses included

I2cScript parse_i2c_script(std::string_view text);

// The messages to put on the bus: those of `transaction`, with `kept_bits` filled in from the bytes
// that the previous transaction read.
std::vector<I2cMessage> messages_to_send(const I2cTransaction& transaction,
                                         std::span<const std::uint8_t> previous_read);

// What the tool prints, given all the bytes that the transaction read: one line for each read
// message ("0x4c 0x01", "0x014c"), without the newline, and none where the tool is silent.
std::vector<std::string> format_reads(const I2cTransaction& transaction,
                                      std::span<const std::uint8_t> read);

}  // namespace tfpgen::model
