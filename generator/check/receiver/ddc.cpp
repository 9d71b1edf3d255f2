#include "check/receiver/ddc.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "check/i2c_master.hpp"
#include "check/mismatch.hpp"
#include "check/reference.hpp"
#include "check/timing_text.hpp"
#include "config/mode_table.hpp"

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

bool is_same(const model::rx::ListedMode& seen, const config::Mode& mode,
             double slack_mhz = clock_unit_mhz) {
  return seen.name == fmt::format("{}x{}", mode.horizontal.active, mode.vertical.active) &&
         std::abs(seen.megahertz - mode.pixel_clock.in_mhz()) <= slack_mhz;
}

// With a list in the config, it has those modes and no other.
std::string list_fault(const model::rx::Edid& edid, const std::vector<config::Mode>& listed) {
  for (const auto& mode : listed) {
    if (std::ranges::none_of(edid.modes, [&](const auto& seen) { return is_same(seen, mode); }))
      return "it lacks " + mode.name;
  }
  for (const auto& seen : edid.modes) {
    const auto is_it = [&](const auto& mode) { return is_same(seen, mode); };
    if (!listed.empty() && std::ranges::none_of(listed, is_it))
      return fmt::format("it lists {}, which the config does not", seen.name);
  }
  return "";
}

void compare_with_file(Ddc& ddc, const std::vector<std::uint8_t>& wanted) {
  std::vector<std::uint8_t> served(wanted.size());
  // A computer reads each block by itself.
  constexpr std::size_t block = std::tuple_size_v<model::rx::EdidBytes>;
  for (std::size_t at = 0; at < served.size(); at += block)
    ddc.read(static_cast<std::uint8_t>(at), std::span(served).subspan(at, block));
  const auto [is, should] = std::ranges::mismatch(served, wanted);
  if (is == served.end()) return;
  throw Mismatch(fmt::format("the EDID is wrong: byte {} is {:#04x}, and the file has {:#04x}",
                             is - served.begin(), *is, *should));
}

std::string edid_fault(const model::rx::Edid& edid, const plan::Design& design) {
  if (edid.fault) return *edid.fault;
  const auto& listed = design.config.receiver.edid_modes;
  const config::Mode& mode = listed.empty() ? design.config.mode : listed.front();
  if (std::string text = timing_mismatch(edid.preferred, timing_of(mode)); !text.empty()) {
    return text;
  }
  if (std::abs(edid.modes.front().megahertz - mode.pixel_clock.in_mhz()) > clock_unit_mhz) {
    return fmt::format("it prefers {} MHz, and the mode has {}", edid.modes.front().megahertz,
                       mode.pixel_clock.text());
  }
  if (std::string text = list_fault(edid, listed); !text.empty()) return text;
  for (const int vic : edid.vics) {
    const auto coded = config::cta_mode(vic);
    if (coded && std::ranges::any_of(edid.modes, [&](const auto& seen) {
          return is_same(seen, *coded, config::standard_clock_tolerance * seen.megahertz);
        }))
      continue;
    return fmt::format("it lists VIC {}, which is none of its modes", vic);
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
  if (const auto& file = bench.design().config.receiver.edid_file) {
    compare_with_file(ddc, file->bytes);
    std::copy_n(file->bytes.begin(), bytes.size(), bytes.begin());
    return bytes;
  }
  ddc.read(0, bytes);
  std::optional<model::rx::EdidBytes> extension;
  if (bench.design().config.has_hdmi()) ddc.read(bytes.size(), extension.emplace());
  const std::string fault = edid_fault(model::rx::read_edid(bytes, extension), bench.design());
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
