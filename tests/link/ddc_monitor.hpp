// A monitor's side of the DDC bus, which can misbehave and which notes what the master does wrong.
#pragma once

#include <algorithm>
#include <set>
#include <string>

namespace tfpgen::test {

class DdcMonitor {
 public:
  std::string edid;        // empty for a monitor that does not answer
  int refusals = 0;        // of its address, before it answers
  int garbles = 0;         // reads of byte 130 that have a wrong bit
  double stretch_us = 0;   // after each fall of SCL
  bool holds_scl = false;  // faults, which the monitor's own logic sees too
  bool holds_sda = false;

  int tries = 0;  // transfers that began at block 0, or were refused
  int falls = 0;  // of SCL
  double shortest_period_us = 1e9;
  std::set<std::string> offences;

  [[nodiscard]] bool scl() const { return scl_; }
  [[nodiscard]] bool sda() const { return sda_; }

  void step(double now_us, bool scl_low, bool sda_low) {
    if (scl_ && scl_low) released_at_ = now_us + stretch_us;
    const bool scl = !scl_low && !holds_scl && now_us >= released_at_;
    if (scl != scl_) on_scl(now_us, scl);
    const bool sda = !sda_low && !holds_sda && !pulls_;
    const bool is_masters = sda_low != master_pulls_;
    master_pulls_ = sda_low;
    if (sda == sda_) return;
    sda_ = sda;
    if (is_masters && scl_ && now_us - scl_at_ < 4.7) offences.insert("early START or STOP");
    if (is_masters && scl_ && now_us - sda_at_ < 4.7) offences.insert("short rest");
    if (is_masters) sda_at_ = now_us;
    if (!scl_) return;
    if (sda_) segment_ = 0;
    state_ = sda_ ? State::idle : State::address;
    bits_ = 0;
  }

  // As if a master had gone away while reading a byte of zeros.
  void leave_in_mid_read() {
    state_ = State::reading;
    byte_ = 0;
    bits_ = 1;
    pulls_ = true;
    sda_ = false;
  }

 private:
  enum class State { idle, address, segment, offset, written, reading };

  void on_scl(double now_us, bool level) {
    scl_ = level;
    if (!holds_scl && now_us - scl_at_ < (level ? 4.7 : 4.0)) offences.insert("short clock");
    if (!holds_scl && now_us - sda_at_ < (level ? 0.25 : 4.0)) offences.insert("late SDA");
    scl_at_ = now_us;
    if (level) {
      if (bits_++ < 8) byte_ = (byte_ << 1 | (sda_ ? 1 : 0)) & 255;
      if (bits_ == 9 && state_ == State::reading && sda_) state_ = State::idle;
      return;
    }
    if (falls++ > 0) shortest_period_us = std::min(shortest_period_us, now_us - fell_at_);
    fell_at_ = now_us;
    if (bits_ == 9 && state_ == State::reading) byte_ = next_byte();
    bits_ %= 9;
    if (state_ == State::reading) {
      pulls_ = bits_ < 8 && byte_ < 128;
    } else {
      if (bits_ == 8) state_ = after_byte();
      pulls_ = bits_ == 8 && state_ != State::idle;
    }
  }

  int next_byte() {
    const std::size_t at = (256 * segment_ + offset_) % edid.size();
    offset_ = (offset_ + 1) % 256;
    return static_cast<unsigned char>(edid[at]) ^ (at == 130 && garbles-- > 0 ? 0x10 : 0);
  }

  State after_byte() {
    if (state_ == State::idle) return state_;
    if (state_ == State::address) return after_address();
    if (state_ == State::written) offences.insert("a write");
    (state_ == State::segment ? segment_ : offset_) = static_cast<std::size_t>(byte_);
    if (state_ == State::offset && segment_ + offset_ == 0) ++tries;
    return State::written;
  }

  State after_address() {
    if (byte_ == 0x60 && edid.size() <= 256) offences.insert("a needless segment");
    if (byte_ == 0x60) return State::segment;
    if (byte_ >> 1 != 0x50) return State::idle;
    if (!edid.empty() && refusals-- <= 0) return byte_ == 0xA0 ? State::offset : State::reading;
    ++tries;
    return State::idle;
  }

  State state_ = State::idle;
  bool scl_ = true;
  bool sda_ = true;
  bool pulls_ = false;
  bool master_pulls_ = false;
  int bits_ = 0;  // rises of SCL in this byte
  int byte_ = 0;
  std::size_t segment_ = 0;
  std::size_t offset_ = 0;
  double released_at_ = 0;
  double scl_at_ = -10;
  double sda_at_ = -10;
  double fell_at_ = 0;
};

}  // namespace tfpgen::test
