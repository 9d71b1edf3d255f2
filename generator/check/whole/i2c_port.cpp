#include "check/whole/i2c_port.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "check/timing_text.hpp"
#include "support/text.hpp"

namespace tfpgen::check::whole {
namespace {

constexpr int most_commands = 200;
constexpr std::size_t most_unanswered = 3;
constexpr double fastest_scl_mhz = 0.4;

}  // namespace

bool I2cPort::see(sim::Time now, bool scl, bool sda) {
  has_wires_ = true;
  if (scl && !scl_) {
    if (!target_.open_traffic().messages.empty())
      shortest_period_ = std::min(shortest_period_, now - last_rise_);
    last_rise_ = now;
    fights_ = fights_ || (sda && target_.pulls_sda_low());
  }
  scl_ = scl;
  if (const auto traffic = target_.see(scl, sda)) record(*traffic);
  return target_.pulls_sda_low();
}

void I2cPort::play(const tx::Script& script) {
  bus_ = script.bus;
  append(lines_, script.preface);
  std::vector<std::uint8_t> read;
  for (const auto& transaction : script.transactions) {
    if (transaction.messages.empty() || transaction.format == model::ReadFormat::scan) continue;
    model::I2cTraffic traffic{model::messages_to_send(transaction, read)};
    read.clear();
    for (model::I2cMessage& message : traffic.messages) {
      chip_.i2c_start();
      traffic.answered = chip_.i2c_address(message.address, message.read);
      if (!traffic.answered) break;
      for (const std::uint8_t byte : message.bytes) chip_.i2c_write(byte);
      for (int count = 0; count < message.read_length; ++count) {
        message.bytes.push_back(chip_.i2c_read().value);
        read.push_back(message.bytes.back());
      }
    }
    chip_.i2c_stop();
    record(traffic);
  }
}

void I2cPort::record(const model::I2cTraffic& traffic) {
  if (traffic == std::exchange(last_, traffic) || commands_ == most_commands) {
    ++left_out_;
    return;
  }
  ++commands_;
  const std::string command = model::command_of(traffic);
  lines_.push_back(command);
  if (traffic.answered) return append(lines_, model::reads_of(traffic));
  const int own = chip_.own_address();
  const bool is_own =
      std::ranges::all_of(traffic.messages, [&](const auto& one) { return one.address == own; });
  const std::string text =
      fmt::format("nothing acknowledges {}; {}", in_quotes(command),
                  !is_own             ? tx::where_the_chip_is(own, traffic.messages)
                  : chip_.pins().isel ? R"(the chip is strapped, so write "control": "i2c")"
                                      : "ISEL is low, which turns I2C off");
  lines_.push_back("Error: " + text);
  if (unanswered_.size() < most_unanswered) unanswered_.push_back(text);
}

std::vector<std::string> I2cPort::finish() {
  if (!target_.open_traffic().messages.empty()) {
    lines_.push_back(model::command_of(target_.open_traffic()) + "  # with no STOP yet");
  }
  if (left_out_ != 0)
    lines_.push_back(fmt::format("# {} repeated or later commands are left out", left_out_));
  return lines_;
}

std::string I2cPort::notes() const {
  std::string text;
  for (const std::string& note : unanswered_) text += labelled("note", note);
  if (has_wires_ && lines_.empty()) text += labelled("note", "the design sent nothing over I2C");
  return text;
}

std::vector<std::pair<std::string, std::string>> I2cPort::oddities() const {
  std::vector<std::pair<std::string, std::string>> found;
  if (const double mhz = sim::megahertz_of(static_cast<double>(shortest_period_));
      mhz > fastest_scl_mhz * 1.001) {
    found.emplace_back(fmt::format("SCL runs at {:.0f} kHz, and the chip takes 400", mhz * 1000),
                       "slow it down: the model follows any rate, and a real chip may not");
  }
  if (fights_) {
    found.emplace_back("the design drives SDA high while the chip pulls it low",
                       "let go of SDA for a 1: assign sda = low ? 1'b0 : 1'bz");
  }
  return found;
}

}  // namespace tfpgen::check::whole
