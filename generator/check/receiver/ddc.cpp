#include "check/receiver/ddc.hpp"

#include <fmt/core.h>

#include <span>

#include "check/i2c_master.hpp"
#include "check/mismatch.hpp"
#include "check/reference.hpp"
#include "check/timing_text.hpp"

namespace tfpgen::check::rx {
namespace {

constexpr std::uint8_t edid_address = 0x50;
constexpr double clock_unit_mhz = 0.01;  // of a detailed timing

class Ddc final : public I2cBus {
 public:
  Ddc(Bench& bench, std::function<void(sim::Time)> wait)
      : bench_(bench), wait_(std::move(wait)), level_(bench.pin("ddc_sda_level")), master_(*this) {
    master_.set_rate(I2cMaster::Rate::khz_100);
  }

  bool answers(std::uint8_t address, bool read) {
    master_.start();
    master_.send_bits(static_cast<std::uint8_t>(address << 1 | (read ? 1 : 0)));
    return master_.receive_ack();
  }

  void write(const std::vector<std::uint8_t>& bytes) {
    require(answers(edid_address, false));
    for (const std::uint8_t byte : bytes) {
      master_.send_bits(byte);
      require(master_.receive_ack());
    }
  }

  void read(std::uint8_t offset, std::span<std::uint8_t> bytes) {
    write({offset});
    require(answers(edid_address, true));
    for (std::uint8_t& byte : bytes) {
      byte = master_.receive_byte();
      master_.send_ack(&byte != &bytes.back());
    }
    stop();
  }

  void stop() { master_.stop(); }

 private:
  static void require(bool acknowledged) {
    if (!acknowledged) throw Mismatch("the EDID at address 0x50 does not acknowledge");
  }

  void drive_scl(bool level) override { bench_.drive("ddc_scl", level); }
  void drive_sda(bool level) override { bench_.drive("ddc_sda", level); }
  [[nodiscard]] bool sda() const override { return *level_ != 0; }
  void freeze_sda(bool frozen) override { frozen_ = frozen; }
  Random& random() override { return bench_.random(); }
  void run_for(sim::Time duration) override {
    const bool before = sda();
    wait_(duration);
    if (frozen_ && sda() != before) throw Mismatch("the design changes SDA while SCL is high");
  }

  Bench& bench_;
  std::function<void(sim::Time)> wait_;
  const std::uint32_t* level_;
  I2cMaster master_;
  bool frozen_ = true;
};

std::string edid_fault(const model::rx::Edid& edid, const plan::Design& design) {
  if (edid.fault) return *edid.fault;
  const config::Mode& mode = design.config.mode;
  if (std::string text = timing_mismatch(edid.preferred, timing_of(mode)); !text.empty()) {
    return text;
  }
  if (std::abs(edid.modes.front().megahertz - mode.pixel_clock.in_mhz()) > clock_unit_mhz) {
    return fmt::format("it prefers {} MHz, and the mode has {}", edid.modes.front().megahertz,
                       mode.pixel_clock.text());
  }
  const family::Band& band = *design.clocking->band;
  for (const auto& [name, megahertz] : edid.modes) {
    if (megahertz < band.low.in_mhz() - clock_unit_mhz ||
        megahertz > band.high.in_mhz() + clock_unit_mhz) {
      return fmt::format("it lists {} at {} MHz, and the PLL follows {} to {}", name, megahertz,
                         band.low.text(), band.high.text());
    }
  }
  return "";
}

}  // namespace

model::rx::EdidBytes confirm_edid(Bench& bench) {
  bench.set_activity("reading the EDID");
  bench.run_unplugged(10 * sim::microsecond);
  Ddc ddc(bench, [&](sim::Time duration) { bench.run_unplugged(duration); });
  if (ddc.answers(edid_address + 1, false)) throw Mismatch("the EDID answers at address 0x51 too");
  ddc.stop();
  ddc.write({0x00, 0x5A});  // which would spoil the header
  ddc.stop();
  model::rx::EdidBytes bytes{};
  ddc.read(0, bytes);
  const std::string fault = edid_fault(model::rx::read_edid(bytes), bench.design());
  if (!fault.empty()) throw Mismatch("the EDID is wrong: " + fault);
  return bytes;
}

void confirm_edid_beside_link(Bench& bench, const model::rx::EdidBytes& bytes,
                              const std::function<void()>& send_pixel) {
  Ddc ddc(bench, [&](sim::Time duration) {
    for (const sim::Time end = bench.now() + duration; bench.now() < end;) send_pixel();
  });
  std::uint8_t last = 0;
  ddc.read(static_cast<std::uint8_t>(bytes.size() - 1), {&last, 1});
  if (last == bytes.back()) return;
  throw Mismatch(fmt::format("the EDID's last byte is {:#04x} with a link, and {:#04x} without",
                             last, bytes.back()));
}

}  // namespace tfpgen::check::rx
