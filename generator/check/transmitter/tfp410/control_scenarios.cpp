// The scenarios for registers, the HDCP stub, and straps that change at run time.
#include <fmt/core.h>

#include "check/transmitter/steps.hpp"
#include "check/transmitter/tfp410/registers.hpp"
#include "check/transmitter/tfp410/scenarios.hpp"

namespace tfpgen::check::tx::tfp410 {
namespace {

using Rate = I2cMaster::Rate;

constexpr int random_steps = 28;

// Writes 0A with the de-skew bits as they are.
void write_ctl(Bench& bench, I2cHost& host, int low_bits) {
  host.write(reg::ctl3_mode,
             {as_byte((bench.chip().peek(reg::ctl3_mode).value & 0xF0) | low_bits)});
}

void read_both_pages(I2cHost& host) {
  host.read(0xFF, 17);
  host.read(0x31, 14);
}

// Every writable bit at both levels, with the pixel clock stopped where the host can stop it.
void play_storage(Bench& bench, I2cHost& host) {
  bench.set_activity("reading and writing every register");
  Random& random = bench.random();
  const auto& bus = bench.design().bus;
  const bool cfg_needs_clock = bench.role() != Role::core && bench.design().phy.keeps_capture &&
                               bus->sampling.stops_with_clock;
  const bool stops_clock = bench.host_has_clock() && !cfg_needs_clock;
  if (stops_clock) bench.rest_host_clock();
  pulse_isel(bench, sim::microsecond);
  std::uint32_t data = random.word();
  bench.hold_data(data);
  read_both_pages(host);
  Bytes low_page = random_bytes(random, 9);
  Bytes high_page = random_bytes(random, 13);
  for (int pass = 0; pass < 2; ++pass) {
    for (auto* page : {&low_page, &high_page}) {
      for (auto& byte : *page) byte = as_byte(~byte);
    }
    bench.hold_data(data = ~data);
    host.write(0x07, low_page);
    host.write(0x31, high_page);
    host.read(0x07, 9);
    host.read(0x31, 13);
  }
  bench.hold_data(std::nullopt);
  pulse_isel(bench, 20 * sim::nanosecond);
  host.master().set_rate(Rate::khz_100);
  host.read(reg::ctl1_mode, 1);
  host.master().set_rate(Rate::khz_400);
  bench.driver().set_up_link(host);
  if (stops_clock) {
    bench.start_host_clock(bench.design().pixel_clock());
    bench.wait_until_ready();
  }
  expect_video(bench);
}

void play_formats(Bench& bench, I2cHost& host) {
  bench.set_activity("switching BSEL, EDGE, HEN, VEN and the CTL bits");
  for (int format = 0; format < 4; ++format) {
    const auto edge = format % 2 == 0 ? model::Edge::rising : model::Edge::falling;
    const int mode = link_mode(format < 2 ? 12 : 24, edge) & ~((format + 1) % 4 << 4);
    const int ctl_3_mode =
        (bench.chip().peek(reg::ctl3_mode).value & 0xF0) | format << 2 | (format % 3 == 0 ? 0 : 2);
    host.write(reg::ctl1_mode, {as_byte(mode), 0, as_byte(ctl_3_mode)});
    expect_video(bench);
  }
  write_ctl(bench, host, 0);
  bench.driver().bring_up(host);
}

void play_deskew(Bench& bench, I2cHost& host) {
  bench.set_activity("following a host's skew with DK");
  for (const int code : {0, 7, bench.random().between(1, 6)}) {
    host.write(reg::ctl3_mode, {as_byte(code << 5 | reg::dken)});
    expect_video(bench);
  }
  bench.driver().bring_up(host);
}

void toggle_monitor_pin(Bench& bench, bool hot_plug) {
  model::Pins pins = bench.chip().pins();
  bool& level = hot_plug ? pins.edge_htplg : pins.rsen;
  level = !level;
  change_pins(bench, pins);
}

std::uint8_t random_sub_address(Random& random) {
  if (random.one_in(3)) return random.byte();
  return as_byte(random.one_in(2) ? random.between(0x00, 0x0F) : random.between(0x30, 0x3F));
}

void random_write(Bench& bench, I2cHost& host) {
  Random& random = bench.random();
  const std::uint8_t first = random_sub_address(random);
  host.write(first, random_bytes(random, random.between(0, 3)));
  host.read(first, 2);
}

void random_step(Bench& bench, I2cHost& host, int kind) {
  Random& random = bench.random();
  const int chip = bench.chip().own_address();
  switch (kind) {
    case 0:  // mostly with the link on
      return host.write(
          reg::ctl1_mode,
          {as_byte(random.one_in(3) ? random.byte() : (random.byte() | reg::pd) & ~reg::tdis)});
    case 1:
      host.transfer({{chip ^ 1 << random.between(0, 6), random.one_in(2)}});
      return (void)host.transfer({{chip, true, {}, 1}});
    case 2:
      host.break_off({as_byte(random.between(0x0C, 0x0E)), random.byte(), random.byte()},
                     random.between(0, 2), random.between(1, 6), random.one_in(2));
      return (void)host.read(0x0C, 3);
    case 3:
      host.write(reg::ctl2_mode, {random.byte()});
      toggle_monitor_pin(bench, random.one_in(2));
      return (void)host.read(reg::ctl2_mode, 1);
    case 4:
      pulse_isel(bench, random.between(20, 2000) * sim::nanosecond);
      host.read(random_sub_address(random), 2);
      return bench.driver().set_up_link(host);
    case 5:
      return random.one_in(2) ? host.write(reg::de_dly, random_window(bench))
                              : write_ctl(bench, host, random.byte() & 0x0F);
    default:
      return random_write(bench, host);
  }
}

}  // namespace

void play_encryption(Bench& bench, I2cHost* host) {
  bench.set_activity("masking frames through the HDCP stub");
  const auto rest = [&] {
    bench.feed().allow_encryption(false);
    expect_video(bench, 3);
  };
  rest();
  bench.hdcp().for_model.clear_record();
  bench.hdcp().for_design.clear_record();
  bench.feed().allow_encryption(true);
  for (const std::uint8_t ctl : {0x06, 0x00}) {
    if (host != nullptr) write_ctl(bench, *host, ctl);
    const std::uint64_t goal = bench.hdcp().for_model.record().frames + 3;
    while (bench.hdcp().for_model.record().frames < goal) expect_video(bench);
  }
  rest();
  const Cipher::Record& wanted = bench.hdcp().for_model.record();
  const Cipher::Record& seen = bench.hdcp().for_design.record();
  if (seen == wanted) return;
  throw Mismatch(fmt::format(
      "hdcp_pixel, hdcp_line_end and hdcp_frame_start were high for {}, {} and {} clocks; the "
      "stub gives {}, {} and {}, each frame and line in that order",
      seen.pixels, seen.lines, seen.frames, wanted.pixels, wanted.lines, wanted.frames));
}

void play_registers(Bench& bench, I2cHost& host) {
  play_storage(bench, host);
  play_formats(bench, host);
  play_deskew(bench, host);
}

void play_monitor_detection(Bench& bench, I2cHost& host) {
  bench.set_activity("plugging and unplugging a monitor");
  // MDI from each source, then RSEN and HTPLG, on MSEN.
  for (const std::uint8_t mode : {0x11, 0x19, 0x21, 0x31}) {
    const bool other_first = mode == 0x11 || mode == 0x21;
    host.write(reg::ctl2_mode, {mode});
    toggle_monitor_pin(bench, other_first);
    toggle_monitor_pin(bench, !other_first);
    if (mode < 0x20) host.read(reg::ctl2_mode, 1);
  }
}

void play_random_traffic(Bench& bench, I2cHost& host) {
  bench.set_activity("sending random I2C traffic during video");
  host.master().be_rough(bench.system_clocks(1));
  bench.feed().allow_encryption(bench.design().config.hdcp_stub);
  for (int step = 0; step < random_steps; ++step) {
    const std::uint64_t changes = bench.chip().video_changes();
    // Each kind comes at least once.
    random_step(bench, host, step < 7 ? step : bench.random().between(0, 7));
    if (bench.chip().video_changes() != changes) allow_video(bench);
  }
  host.master().be_smooth();
  bench.feed().allow_encryption(false);
  bench.driver().set_up_link(host);
  expect_video(bench);
}

void play_live_straps(Bench& bench, I2cHost& host) {
  bench.set_activity("changing straps with ISEL low");
  Random& random = bench.random();
  model::Pins pins = bench.chip().pins();
  for (int step = 0; step < 6; ++step) {
    pins.dken = step >= 4;
    pins.ctl_a_dk = random.byte() & 7;
    pins.isel = false;
    change_pins(bench, pins);
    pins.bsel = step % 4 < 2;
    pins.edge_htplg = step % 2 == 0;
    pins.dsel = random.one_in(2);
    pins.rsen = step % 2 != 0;
    pins.pd_n = false;
    change_pins(bench, pins);
    pins.pd_n = true;
    change_pins(bench, pins);
    expect_video(bench);
  }

  bench.set_activity("returning to I2C at another address");
  pins.bsel = pins.dsel = true;
  change_pins(bench, pins);
  pins.isel = true;
  pins.pd_n = false;
  pins.ctl_a_dk = as_byte(~bench.control().resting().ctl_a_dk & 7);
  change_pins(bench, pins);
  host.read(reg::ctl1_mode, 1);
  bench.driver().set_up_link(host);
  expect_video(bench);
}

}  // namespace tfpgen::check::tx::tfp410
