// A monitor that is plugged in, listened to and unplugged, around the picture.
#include <fmt/core.h>

#include <algorithm>

#include "check/reference.hpp"
#include "check/transmitter/hdmi/scenarios.hpp"
#include "check/transmitter/steps.hpp"

namespace tfpgen::check::tx {
namespace {

using Form = HdmiLink::Form;

constexpr std::size_t edid_block = 128;
constexpr sim::Time longest_edid_read = 500 * sim::millisecond;  // with every retry
constexpr sim::Time longest_hot_plug_filter = 50 * sim::microsecond;

sim::Time frame_time(Bench& bench) {
  return bench.pixel_clocks(timing_of(bench.design().config.mode).clocks_per_frame());
}

void run_lines(Bench& bench, int lines) {
  const std::int64_t goal = bench.hdmi()->lines() + lines;
  bench.run_until([&] { return bench.hdmi()->lines() >= goal; }, 2 * frame_time(bench));
}

// The first CTS may be measured over part of a period, so it takes a second.
bool has_every_packet(const HdmiLink& link) {
  if (!link.listener()) return false;
  const auto& counts = link.listener()->heard().counts;
  return counts[model::hdmi::avi_type] != 0 && counts[model::hdmi::product_type] != 0 &&
         (!link.has_sound() ||
          (counts[model::hdmi::audio_info_type] != 0 && counts[model::hdmi::acr_type] >= 2));
}

void await_hdmi(Bench& bench) {
  HdmiLink& link = *bench.hdmi();
  link.set_form(Form::unknown);
  const std::int64_t lines = link.lines();
  const bool changed =
      bench.run_until([&] { return link.form() == Form::hdmi; }, longest_edid_read);
  // With no picture there is no line at whose end it could change, and that is the fault to name.
  if (changed || link.lines() == lines) return;
  throw Mismatch("the link stays DVI although the monitor's EDID says HDMI");
}

}  // namespace

config::Monitor monitor_of(const config::Config& config) {
  return config.monitor.value_or(
      config::Monitor{.bytes = model::television_edid(), .is_hdmi = true, .takes_audio = true});
}

config::Monitor silent_monitor() {
  return {.name = "an HDMI monitor with no sound",
          .bytes = model::silent_edid(),
          .is_hdmi = true,
          .selects_range = true};
}

config::Monitor dvi_monitor() { return {.name = "a DVI monitor", .bytes = model::dvi_edid()}; }

void plug_in_monitor(Bench& bench, const config::Monitor& monitor) {
  // The pause before a second try would take long on serial pins.
  const bool refuses_first_try = !bench.design().config.board;
  bench.hdmi()->ddc()->monitor().serve(monitor.bytes, refuses_first_try);
}

void await_edid(Bench& bench, const config::Monitor& monitor) {
  bench.set_activity("serving the monitor's EDID");
  HdmiLink& link = *bench.hdmi();
  DdcWires& ddc = *link.ddc();
  link.meet(monitor);
  const auto has_read = [&] {
    const std::size_t bytes = ddc.monitor().bytes_read();
    if (monitor.is_hdmi) return bytes >= 2 * edid_block;
    return bytes >= edid_block && bench.now() >= ddc.moved_at() + sim::millisecond;
  };
  if (!bench.run_until(has_read, longest_edid_read)) {
    throw Mismatch(fmt::format("after {} ms the design has read {} bytes of the monitor's EDID",
                               longest_edid_read / sim::millisecond, ddc.monitor().bytes_read()));
  }
  if (monitor.is_hdmi) await_hdmi(bench);
}

void unplug_monitor(Bench& bench) {
  HdmiLink& link = *bench.hdmi();
  std::uint32_t* hot_plug = bench.pin("monitor_present");
  const bool is_chips_pin = bench.role() == Role::top && bench.pin("edge_htplg") != nullptr;
  if (link.form() != Form::hdmi || (hot_plug == nullptr && !is_chips_pin)) return;
  bench.set_activity("unplugging the monitor");
  link.stop_listening();
  link.set_form(Form::unknown);
  if (hot_plug != nullptr) {
    *hot_plug = 0;
  } else {
    model::Pins pins = bench.chip().pins();
    pins.edge_htplg = false;
    bench.set_pins(pins);
  }
  bench.run_for(longest_hot_plug_filter);
  run_lines(bench, 2);
  link.set_form(Form::dvi);
  const std::uint64_t compared = bench.comparator().active_pixels();
  run_lines(bench, 3);
  bench.comparator().conclude();
  if (const auto& fault = bench.comparator().fault()) throw Mismatch(*fault);
  if (bench.comparator().active_pixels() == compared)
    throw Mismatch("no pixels can be compared once hot plug is low");
}

std::string meet_monitor(Bench& bench, const config::Monitor& monitor) {
  I2cHost host(bench);
  plug_in_monitor(bench, monitor);
  bench.wait_until_ready();
  bench.feed().play(small_program(bench.design()));
  if (bench.design().config.has_i2c()) bench.driver().set_up_link(host);
  await_edid(bench, monitor);
  bench.set_activity("sending to " + monitor.name);
  expect_video(bench, 2);
  if (monitor.is_hdmi) play_lines_of_mode(bench, host);
  return monitor.name;
}

std::string hear_out(Bench& bench, const config::Mode& shown, const model::Frame& frame,
                     Screen& screen) {
  HdmiLink& link = *bench.hdmi();
  if (link.form() == Form::dvi) return ", as DVI for this monitor";
  bench.set_activity("listening to the packets");
  bench.run_until([&] { return has_every_packet(link); },
                  2 * frame_time(bench) + 4 * sim::millisecond);
  bench.comparator().conclude();
  if (const auto& fault = bench.comparator().fault()) throw Mismatch(*fault);
  if (!link.listener()) throw Mismatch("an HDMI sink gets no lines of pixels");
  const int line = shown.horizontal.total();
  const std::string objection =
      listen(*link.listener(), shown, frame, link.expectation(line), bench.design().config, screen);
  for (const std::string& fault : {objection, link.fault().value_or(""), link.sound_fault(line)}) {
    if (!fault.empty()) throw Mismatch(fault);
  }
  if (!link.has_sound()) return ", as HDMI";
  return fmt::format(", as HDMI with {} samples", link.listener()->heard().samples.size());
}

}  // namespace tfpgen::check::tx
