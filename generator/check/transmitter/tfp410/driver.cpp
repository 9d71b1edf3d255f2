#include "check/transmitter/tfp410/driver.hpp"

#include "check/transmitter/tfp410/registers.hpp"
#include "check/transmitter/tfp410/scenarios.hpp"
#include "model/tfp410/explain.hpp"
#include "model/tfp410/registers.hpp"

namespace tfpgen::check::tx::tfp410 {
namespace {

constexpr model::BusWord half_word = 0xFFF;

// Plays the messages to a copy of the chip.
bool reads_resolution(model::tfp410::Chip chip, const std::vector<model::I2cMessage>& messages) {
  for (const auto& message : messages) {
    chip.i2c_start();
    if (!chip.i2c_address(message.address, message.read)) return false;
    for (const std::uint8_t byte : message.bytes) chip.i2c_write(byte);
    for (int count = 0; count < message.read_length; ++count) {
      if (chip.pointer() >= reg::h_res && chip.pointer() < reg::h_res + 4) return true;
      chip.i2c_read();
    }
  }
  return false;
}

}  // namespace

Cycle Driver::pack(const model::Video& video, const model::Marks& /*marks*/,
                   const BusFormat& format, std::uint64_t noise) {
  const bool rising = format.edge == model::Edge::rising;
  model::BusWord latched = model::to_bus(video);
  auto other = static_cast<model::BusWord>(noise);
  if (format.width == 12) {
    latched = (latched & ~(half_word << 12)) |
              (static_cast<model::BusWord>(noise >> 32) & half_word << 12);
    // After a falling edge, the high half belongs to the next cycle.
    const std::uint32_t high_half = video.rgb >> 12 & half_word;
    other = (other & ~half_word) | (rising ? high_half : last_high_half_);
    last_high_half_ = high_half;
  }
  return rising ? Cycle{latched, other} : Cycle{other, latched};
}

void Driver::bring_up(I2cHost& host) {
  const model::ChipSettings& wanted = chip_.settings();
  if (const int code = 4 + wanted.deskew.value_or(0); chip_.deskew_code() != code) {
    host.write(reg::ctl3_mode, {as_byte(code << 5 | reg::dken)});
  }
  const model::VideoControls& now = chip_.video_controls();
  if (!chip_.tx_enable() || now.bus_width != wanted.bus_width || now.edge != wanted.edge ||
      !now.hsync_enabled || !now.vsync_enabled) {
    host.write(reg::ctl1_mode, {link_mode(wanted.bus_width, wanted.edge)});
  }
}

void Driver::set_up_link(I2cHost& host) {
  Bench& bench = host.bench();
  if (bench.video_host().wiring().has_de) {
    if (chip_.video_controls().de.enabled) host.write(reg::de_ctl, {0});
  } else {
    const auto window = model::tfp410::de_window_for(bench.feed().program().timing);
    for (const auto& write : model::tfp410::de_window_writes(window))
      host.write(write.sub_address, {write.value});
  }
  bring_up(host);
}

bool Driver::shows_data_pins(std::uint8_t sub_address) const { return sub_address == reg::cfg; }

// A real host's video has run for many frames by the time that someone asks for its size.
void Driver::await_measurements(Bench& bench, const std::vector<model::I2cMessage>& messages) {
  const config::Config& config = bench.design().config;
  if (!config.part.has_de_generator || !reads_resolution(chip_, messages)) return;
  const sim::Time line = bench.pixel_clocks(config.mode.horizontal.total());
  for (int waited = 0; waited < 4 * config.mode.lines(); ++waited) {
    const bool counted =
        chip_.peek(reg::h_res + 2).value != 0 || chip_.peek(reg::h_res + 3).value != 0;
    if (counted && chip_.resolution_settled()) return;
    bench.run_for(line);
  }
}

std::vector<model::Reason> Driver::why_no_picture(const model::Host& host) const {
  return explain(chip_, host);
}

std::optional<std::string> Driver::play_scenarios(Bench& bench, I2cHost& host) {
  const config::Config& config = bench.design().config;
  if (config.has_i2c()) {
    play_registers(bench, host);
    play_measurements(bench, host, chip_);
    play_monitor_detection(bench, host);
    play_counters(bench, host, chip_);
    play_random_traffic(bench, host);
  }
  if (config.control == config::Control::pins) play_live_straps(bench, host);
  return std::nullopt;
}

}  // namespace tfpgen::check::tx::tfp410
