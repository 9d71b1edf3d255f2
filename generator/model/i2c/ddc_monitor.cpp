#include "model/i2c/ddc_monitor.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "model/wording.hpp"

namespace tfpgen::model {
namespace {

constexpr int edid_address = 0x50;
constexpr int segment_address = 0x30;
constexpr std::size_t segment_bytes = 256;
constexpr std::int64_t shortest_scl_period_ns = 10'000;
constexpr std::int64_t stretch_ns = 47'000;  // several bits, even at 50 kHz

// With an extension block that starts with those bytes, if there are any.
std::vector<std::uint8_t> edid_with(const std::vector<std::uint8_t>& extension) {
  std::vector<std::uint8_t> edid(extension.empty() ? 128 : segment_bytes);
  const auto put = [&](int at, const std::vector<std::uint8_t>& bytes) {
    std::ranges::copy(bytes, edid.begin() + at);
  };
  put(0, {0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00});
  put(18, {1, 3, 0x80});  // version 1.3, digital
  put(35, {0x20});        // 640x480
  edid[126] = extension.empty() ? 0 : 1;
  put(128, extension);
  for (auto block = edid.begin(); block != edid.end(); block += 128)
    block[127] = static_cast<std::uint8_t>(-std::accumulate(block, block + 127, 0));
  return edid;
}

}  // namespace

std::vector<std::uint8_t> dvi_edid() { return edid_with({}); }

std::vector<std::uint8_t> television_edid() {
  return edid_with({0x02, 3, 17, 0x40,                  // CTA-861 with basic audio
                    0x42, 1, 4,                         // VICs
                    0x23, 0x09, 0x07, 0x07,             // stereo PCM at three rates
                    0x65, 0x03, 0x0C, 0x00, 0x10, 0});  // HDMI
}

std::vector<std::uint8_t> silent_edid() {
  return edid_with({0x02, 3, 13, 0,                     // CTA-861
                    0xE2, 0, 0x40,                      // QS
                    0x65, 0x03, 0x0C, 0x00, 0x10, 0});  // HDMI
}

void DdcMonitor::serve(std::vector<std::uint8_t> edid, bool refuses_first_try) {
  edid_ = std::move(edid);
  is_awake_ = !refuses_first_try;
  bytes_read_ = 0;
}

void DdcMonitor::forget_transfer() {
  phase_ = Phase::idle;
  pulls_sda_ = false;
  last_rise_ns_.reset();
}

void DdcMonitor::see(std::int64_t now_ns, bool scl, bool sda) {
  if (stretch_ends_ns_ && now_ns >= *stretch_ends_ns_) stretch_ends_ns_.reset();
  const bool was_scl = std::exchange(scl_, scl);
  const bool was_sda = std::exchange(sda_, sda);
  if (scl != was_scl) return scl ? on_rise(now_ns) : on_fall(now_ns);
  if (!scl || sda == was_sda) return;
  bits_ = 0;
  phase_ = sda ? Phase::idle : Phase::address;
  if (sda) segment_ = 0;
}

void DdcMonitor::on_rise(std::int64_t now_ns) {
  const auto last = std::exchange(last_rise_ns_, now_ns);
  if (last && now_ns - *last < shortest_scl_period_ns - 1) {
    note("SCL has a period of " + std::to_string(now_ns - *last) + " ns, which is over 100 kHz");
  }
  if (++bits_ <= 8) {
    byte_ = static_cast<std::uint8_t>(byte_ << 1 | (sda_ ? 1 : 0));
  } else if (phase_ == Phase::reading && sda_) {
    phase_ = Phase::idle;  // the source wants no more
  }
}

void DdcMonitor::on_fall(std::int64_t now_ns) {
  if (phase_ == Phase::idle) return;
  if (bits_ == 8) {
    pulls_sda_ = take_byte();
    return;
  }
  if (bits_ == 9) {
    bits_ = 0;
    if (offset_ % 64 == 0) stretch_ends_ns_ = now_ns + stretch_ns;
    if (phase_ == Phase::reading) sending_ = next_byte();
  }
  pulls_sda_ = phase_ == Phase::reading && (sending_ >> (7 - bits_) & 1) == 0;
}

// Whether it is acknowledged.
bool DdcMonitor::take_byte() {
  if (phase_ == Phase::address) return take_address();
  if (phase_ == Phase::reading) return false;
  if (phase_ == Phase::forbidden) note("the design writes " + hex(byte_, 2) + " to the EDID");
  (phase_ == Phase::segment ? segment_ : offset_) = byte_;
  phase_ = Phase::forbidden;
  return true;
}

bool DdcMonitor::take_address() {
  const int address = byte_ >> 1;
  const bool reads = (byte_ & 1) != 0;
  const bool is_segment = address == segment_address && !reads && edid_.size() > segment_bytes;
  if (address != edid_address && !is_segment) {
    note("the design addresses " + hex(address, 2) + ", where this monitor has no EDID");
  }
  const bool answers = std::exchange(is_awake_, true) && !edid_.empty() && !fault_;
  phase_ = !answers     ? Phase::idle
           : is_segment ? Phase::segment
           : reads      ? Phase::reading
                        : Phase::offset;
  return answers;
}

std::uint8_t DdcMonitor::next_byte() {
  const std::size_t index = segment_ * segment_bytes + offset_++;
  if (index == bytes_read_) ++bytes_read_;
  return index < edid_.size() ? edid_[index] : 0xFF;
}

}  // namespace tfpgen::model
