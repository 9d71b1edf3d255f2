// The scenarios for a TFP420's registers and slow pins.
#include <fmt/core.h>

#include <algorithm>

#include "check/mismatch.hpp"
#include "check/transmitter/steps.hpp"
#include "check/transmitter/tfp420/registers.hpp"
#include "check/transmitter/tfp420/scenarios.hpp"

namespace tfpgen::check::tx::tfp420 {
namespace {

constexpr sim::Time debounce = 250 * sim::microsecond;
constexpr int random_steps = 16;

template <typename Level>
void set_pin(Bench& bench, Level model::Pins::*pin, std::type_identity_t<Level> level) {
  model::Pins pins = bench.chip().pins();
  pins.*pin = level;
  change_pins(bench, pins);
}

// Every writable bit at both levels, with the pixel clock stopped where the host can stop it.
void play_storage(Bench& bench, I2cHost& host) {
  bench.set_activity("reading and writing every register");
  if (bench.host_has_clock()) bench.rest_host_clock();
  pulse_isel(bench, sim::microsecond);
  host.read(0xFF, 10);
  host.read(0x39, 10);
  Bytes page = random_bytes(bench.random(), 10);
  for (int pass = 0; pass < 2; ++pass) {
    for (auto& byte : page) byte = as_byte(~byte);
    host.write(0x39, page);
    host.write(as_byte(bench.random().between(0, 3)), {page[0], page[1]});
    host.read(0x39, 10);
  }
  host.read(0x00, 5);
  for (const int bit : {1, 2, 4, 8}) host.write(reg::vidout, {as_byte(bit)});
  pulse_isel(bench, 20 * sim::nanosecond);
  host.master().set_rate(I2cMaster::Rate::khz_100);
  host.read(reg::clk_ctrl, 1);
  host.master().set_rate(I2cMaster::Rate::khz_400);
  bench.driver().set_up_link(host);
  if (bench.host_has_clock()) {
    bench.start_host_clock(bench.design().pixel_clock());
    bench.wait_until_ready();
  }
  expect_video(bench);
}

void play_deskew(Bench& bench, I2cHost& host) {
  bench.set_activity("following a host's skew with CKINDSK");
  for (const int code : {0, 15, bench.random().between(1, 14)}) {
    host.write(reg::clk_ctrl, {as_byte(code << 1)});
    expect_video(bench);
  }
  bench.driver().set_up_link(host);
}

// The model is told when the contact has stopped bouncing.
void toggle_hot_plug(Bench& bench) {
  model::Pins pins = bench.chip().pins();
  pins.edge_htplg = !pins.edge_htplg;
  for (int bounce = 0; bounce < 2; ++bounce) {
    bench.control().drive(bench.chip().pins());
    bench.run_for(2 * sim::microsecond);
    bench.control().drive(pins);
    bench.run_for(bounce == 0 ? debounce / 4 : debounce - sim::microsecond);
  }
  bench.confirm_status();
  bench.set_pins(pins);
  bench.run_for(2 * sim::microsecond + bench.system_clocks(8));
  bench.confirm_status();
}

void play_interrupts(Bench& bench, I2cHost& host) {
  bench.set_activity("plugging and unplugging a monitor");
  for (const std::uint8_t enabled : {0x02, 0x01}) {
    host.write(reg::int_enable, {enabled});
    toggle_hot_plug(bench);
    host.read(reg::con_status, 2);
    set_pin(bench, &model::Pins::rsen, !bench.chip().pins().rsen);
    for (const int cleared : {0, int{enabled}, 3 - enabled}) {
      host.write(reg::int_status, {as_byte(cleared)});
      host.read(reg::con_status, 2);
    }
  }
}

void play_special_mode(Bench& bench, I2cHost& host) {
  bench.set_activity("resetting during an interrupt, and with INT0 held low");
  host.write(reg::int_enable, {0x01});
  set_pin(bench, &model::Pins::rsen, !bench.chip().pins().rsen);
  *bench.pin("int0") = 0;  // the design's own pull, which ends with the reset
  bench.run_for(sim::microsecond);
  pulse_isel(bench, 20 * sim::nanosecond);
  host.read(reg::f_control, 1);

  set_pin(bench, &model::Pins::int0, false);
  pulse_isel(bench, sim::microsecond);
  set_pin(bench, &model::Pins::int0, true);
  host.read(reg::f_control, 6);
  bench.driver().set_up_link(host);
}

void play_gpio(Bench& bench, I2cHost& host) {
  bench.set_activity("driving and reading the GPIO pins, and moving A0");
  for (const std::uint8_t levels : {1, 2, 0}) {
    set_pin(bench, &model::Pins::gpio_in, levels);
    if (bench.design().config.address_from_a0) set_pin(bench, &model::Pins::a0, levels == 1);
    host.write(reg::gp_ctrl, {as_byte(0x80 | levels << 2 | (3 - levels))});
    host.read(reg::gp_ctrl, 1);
  }
}

// HS and VS must be the model's, at one latency.
void expect_sync_pins(Bench& bench) {
  const std::uint32_t* gpio_out = bench.pin("gpio_out");
  const std::uint32_t* vs = bench.pin("vs");
  Bytes wanted;
  Bytes seen;
  bench.predictor().watch([&](const model::Sent& sent) {
    wanted.push_back(sent.sync_pins);
    seen.push_back(as_byte(static_cast<int>(*gpio_out >> 1 | *vs << 1)));
  });
  const std::shared_ptr<void> stop(nullptr, [&](void*) { bench.predictor().watch({}); });
  bench.run_for(bench.pixel_clocks(256));
  for (int latency = 0; latency < most_clocks; ++latency) {
    if (std::equal(seen.begin() + latency, seen.end(), wanted.begin())) return;
  }
  throw Mismatch(fmt::format("HS or VS does not follow the syncs, with SYNC_CTRL0 at 0x{:02X}",
                             bench.chip().peek(reg::sync_ctrl).value));
}

void play_sync_outputs(Bench& bench, I2cHost& host) {
  bench.set_activity("switching the syncs, on the link and on their own pins");
  host.write(reg::gp_ctrl, {0x00});
  for (int choice = 0; choice < 8; ++choice) {
    host.write(reg::sync_ctrl, {as_byte(choice << 2 | (choice + choice / 4) % 4)});
    bench.feed().set_content(Feed::Content::pulses);
    expect_sync_pins(bench);
    bench.feed().set_content(Feed::Content::noise);
    expect_video(bench);
  }
}

void random_step(Bench& bench, I2cHost& host, int kind) {
  Random& random = bench.random();
  const int chip = bench.chip().own_address();
  const auto first = as_byte(random.one_in(4) ? random.byte() : random.between(0x38, 0x42));
  switch (kind) {
    case 0:
      host.transfer({{chip ^ 1 << random.between(0, 6), random.one_in(2)}});
      return (void)host.transfer({{chip, true, {}, 1}});
    case 1:
      host.break_off({reg::int_enable, random.byte(), random.byte()}, random.between(0, 2),
                     random.between(1, 6), random.one_in(2));
      return (void)host.read(reg::int_enable, 2);
    case 2:
      set_pin(bench, &model::Pins::rsen, !bench.chip().pins().rsen);
      return (void)host.read(reg::con_status, 2);
    case 3:
      pulse_isel(bench, random.between(20, 2000) * sim::nanosecond);
      return (void)host.read(first, 2);
    default:
      host.write(first, random_bytes(random, random.between(0, 2)));
      return (void)host.read(first, 2);
  }
}

}  // namespace

void play_control(Bench& bench, I2cHost& host) {
  play_storage(bench, host);
  play_deskew(bench, host);
  play_interrupts(bench, host);
  play_special_mode(bench, host);
  play_gpio(bench, host);
  play_sync_outputs(bench, host);

  bench.set_activity("sending random I2C traffic during video");
  host.master().be_rough(bench.system_clocks(1));
  for (int step = 0; step < random_steps; ++step) {
    random_step(bench, host, step < 5 ? step : bench.random().between(0, 7));
  }
  host.master().be_smooth();
  bench.driver().set_up_link(host);
  expect_video(bench);
}

}  // namespace tfpgen::check::tx::tfp420
