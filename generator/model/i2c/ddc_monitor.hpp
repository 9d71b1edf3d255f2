// A monitor's end of the DDC wires: an EDID memory that is slow to answer and must not be written.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace tfpgen::model {

// Two blocks that say HDMI and stereo PCM, and nothing of the RGB range.
std::vector<std::uint8_t> television_edid();
std::vector<std::uint8_t> silent_edid();  // HDMI with QS, and no sound
std::vector<std::uint8_t> dvi_edid();     // one block

class DdcMonitor {
 public:
  // Until this is called, nothing is acknowledged.
  void serve(std::vector<std::uint8_t> edid, bool refuses_first_try);

  // The wires' levels, whenever one changes, and at stretch_ends_ns().
  void see(std::int64_t now_ns, bool scl, bool sda);

  // The source was reset in the middle of whatever it was doing.
  void forget_transfer();

  [[nodiscard]] bool pulls_sda_low() const { return pulls_sda_; }
  [[nodiscard]] std::optional<std::int64_t> stretch_ends_ns() const { return stretch_ends_ns_; }

  // How many bytes from the EDID's start have all been read.
  [[nodiscard]] std::size_t bytes_read() const { return bytes_read_; }

  // The first one: a write, another address, or a clock over 100 kHz.
  [[nodiscard]] const std::optional<std::string>& fault() const { return fault_; }

 private:
  enum class Phase { idle, address, segment, offset, forbidden, reading };

  void on_rise(std::int64_t now_ns);
  void on_fall(std::int64_t now_ns);
  bool take_address();
  bool take_byte();
  std::uint8_t next_byte();
  void note(const std::string& fault) { fault_ = fault_.value_or(fault); }

  std::vector<std::uint8_t> edid_;
  bool is_awake_ = false;
  Phase phase_ = Phase::idle;
  bool scl_ = true;
  bool sda_ = true;
  bool pulls_sda_ = false;
  int bits_ = 0;  // of this byte; the ninth is the acknowledge
  std::uint8_t byte_ = 0;
  std::uint8_t sending_ = 0;
  std::uint8_t segment_ = 0;
  std::uint8_t offset_ = 0;
  std::size_t bytes_read_ = 0;
  std::optional<std::int64_t> last_rise_ns_;
  std::optional<std::int64_t> stretch_ends_ns_;
  std::optional<std::string> fault_;
};

}  // namespace tfpgen::model
