#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "check/bench.hpp"
#include "check/i2c_master.hpp"
#include "model/i2c/script.hpp"

namespace tfpgen::check {

using Bytes = std::vector<std::uint8_t>;

// Sub-addresses and bits that the bench's own host uses.
namespace reg {
inline constexpr std::uint8_t kCtl1Mode = 0x08, kCtl2Mode = 0x09, kCtl3Mode = 0x0A, kCfg = 0x0B;
inline constexpr std::uint8_t kDeDly = 0x32, kDeCtl = 0x33, kHRes = 0x3A;
inline constexpr std::uint8_t kPd = 0x01, kEdge = 0x02, kBsel = 0x04, kDsel = 0x08, kSyncs = 0x30,
                              kTdis = 0x40;
inline constexpr std::uint8_t kDken = 0x10;

// The TFP420's.
inline constexpr std::uint8_t kFControl = 0x3A, kClkCtrl = 0x3B, kVidout = 0x3C, kSyncCtrl = 0x3D,
                              kConStatus = 0x3E, kIntStatus = 0x3F, kIntEnable = 0x40,
                              kGpCtrl = 0x41;
inline constexpr std::uint8_t kRgbf = 0x20, kColourBars = 0x80, kSendBothSyncs = 0x03;
}  // namespace reg

// Gives each transaction to the design and to the model, and compares acknowledges, the bytes read
// and the status pins.
class I2cHost {
 public:
  explicit I2cHost(Bench& bench) : bench_(bench), master_(bench) {}

  // From START to STOP. The bytes read, or nothing if an address was not acknowledged.
  std::optional<Bytes> transfer(const std::vector<model::I2cMessage>& messages);

  // At the chip's own address.
  void write(std::uint8_t sub_address, const Bytes& bytes);
  Bytes read(std::uint8_t sub_address, int count);

  // The same, with the bus held after the first byte while `pause` runs.
  Bytes read_with_pause(std::uint8_t sub_address, int count, const std::function<void()>& pause);

  // Sends `whole` bytes of a write and some bits of the next. Without a STOP, the next transfer
  // starts in the middle of that byte.
  void break_off(const Bytes& bytes, std::size_t whole, int bits, bool stop);

  // Whether DATA[23:16] stands still, so that CFG can be compared.
  void set_cfg_known(bool known) { cfg_known_ = known; }

  // What a driver does for the configured width, edge and de-skew: writes only what must change.
  void bring_up();
  void bring_up_dvo(model::Format format);

  I2cMaster& master() { return master_; }
  [[nodiscard]] int bytes_moved() const { return bytes_moved_; }

 private:
  bool address(int address, bool read);
  void send(std::uint8_t byte);
  std::uint8_t receive(bool last);
  void stop();

  Bench& bench_;
  I2cMaster master_;
  bool cfg_known_ = false;
  int bytes_moved_ = 0;
};

// CTL_1_MODE for a live link in this format.
std::uint8_t link_mode(int bus_width, model::Edge edge);

}  // namespace tfpgen::check
