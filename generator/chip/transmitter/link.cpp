#include "chip/transmitter/link.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numeric>

#include "chip/transmitter/hdmi_format.hpp"
#include "chip/transmitter/host_wiring.hpp"

namespace tfpgen::chip {
namespace {

bool asks_sink(const config::Config& config) { return config.link == config::LinkKind::automatic; }
bool takes_i2s(const config::Config& config) { return config.audio && config.audio->from_i2s; }

// As an AVI InfoFrame codes it. The pixels of television's own modes are not square.
int aspect_code(const config::Mode& mode) {
  const int width = mode.horizontal.active;
  const int height = mode.vertical.active;
  if (3 * width == 4 * height || (config::vic_of(mode) != 0 && height <= 576)) return 1;
  return 9 * width == 16 * height ? 2 : 0;
}

// CTA-861 has these rasters only with each pixel sent twice.
bool is_double_clocked(const config::Mode& mode) {
  return mode.horizontal.active == 1440 && (mode.interlaced || mode.vertical.active <= 288);
}

Module info_frames(const config::Config& config) {
  const int vic = config::vic_of(config.mode);
  const bool limited = sends_limited_range(config);
  const int range = limited == assumes_limited_range(config.mode) ? 0 : limited ? 1 : 2;
  return {"info_frames",
          {{"VIC", std::to_string(vic)},
           {"ASPECT", std::to_string(aspect_code(config.mode))},
           {"DOUBLED", flag(config.mode.doubled || (vic != 0 && is_double_clocked(config.mode)))},
           {"RANGE", std::to_string(range)},
           {"PRODUCT", fmt::format(R"("{:.16}")", config.part.title)}}};
}

// CTS is then a whole number, and the rate within half a clock in it of the one asked for.
Module audio_clock(int rate, Frequency pixel_clock) {
  const long ticks = clock_regeneration_n(rate) / 128;
  const long clocks = std::lround(pixel_clock.in_hz() * static_cast<double>(ticks) / rate);
  const long shared = std::gcd(ticks, clocks);
  return {"audio_clock",
          {{"TICKS", std::to_string(ticks / shared)}, {"CLOCKS", std::to_string(clocks / shared)}}};
}

}  // namespace

int link_latency(const config::Config& config) { return config.has_hdmi() ? 9 : 0; }

std::vector<Signal> link_signals(const config::Config& config) {
  const auto i2s = [&](Port port) {
    return Signal{.port = std::move(port),
                  .need = takes_i2s(config) ? Need::required : Need::never,
                  .pad = {.millivolts = config.board ? host_millivolts(config) : 3300}};
  };
  const auto ddc = [&](const std::string& name, const std::string& meaning) {
    return open_drain({.port = {name, in, 1, meaning},
                       .need = asks_sink(config) ? Need::required : Need::never,
                       .idle = 1},
                      {name + "_low", name + "_low"});
  };
  return {
      i2s({"i2s_sck", in, 1, "The I2S bit clock"}),
      i2s({"i2s_ws", in, 1, "The I2S word select; low for the left side"}),
      i2s({"i2s_sd", in, 1, "The I2S data"}),
      ddc("monitor_scl", "The clock of the monitor's DDC"),
      ddc("monitor_sda", "The data of the monitor's DDC"),
      {.port = {"monitor_present", in, 1, "The monitor's hot plug; tie it high if there is none"},
       .need = asks_sink(config) ? Need::if_available : Need::never,
       .idle = 1}};
}

std::vector<Port> link_ports(const config::Config& config) {
  std::vector<Port> ports;
  for (const Signal& signal : link_signals(config)) {
    if (signal.need == Need::never) continue;
    ports.push_back(signal.port);
    if (!signal.driver.port.empty())
      ports.push_back({signal.driver.port, out, 1, "Pull " + signal.port.name + " low"});
  }
  return ports;
}

std::vector<Port> sample_ports(const config::Config& config) {
  if (!config.has_audio_ports()) return {};
  return {{"audio_left", in, 24, "Two's complement; put a shorter sample in the top bits"},
          {"audio_right", in, 24, "Likewise"},
          {"audio_tick", out, 1,
           fmt::format("High at each rise of the pixel clock that takes a sample; {} a second",
                       config.audio->rate)}};
}

std::vector<Module> link_modules(const config::Config& config) {
  if (!config.has_hdmi()) return {{"link_encoder"}};
  std::vector<Module> all{
      {"hdmi_encoder",
       {{"ASKS_SINK", flag(asks_sink(config))}, {"LIMITED", flag(sends_limited_range(config))}}},
      {"packet_source", {{"HAS_AUDIO", flag(config.audio.has_value())}}},
      info_frames(config)};
  if (!config.audio) return all;
  append(all,
         {{"sample_packets", {{"RATE", std::to_string(config.audio->rate)}}},
          {"sample_queue", {{"DEPTH", std::to_string(sample_queue_depth(config))}}},
          {"clock_packets", {{"N", std::to_string(clock_regeneration_n(config.audio->rate))}}}});
  if (takes_i2s(config)) all.push_back({"i2s_receiver"});
  return all;
}

std::vector<Module> timed_link_modules(const config::Config& config, Frequency pixel_clock,
                                       Frequency fastest, bool has_hot_plug) {
  std::vector<Module> all;
  if (config.has_audio_ports()) all.push_back(audio_clock(config.audio->rate, pixel_clock));
  if (asks_sink(config)) {
    all.push_back(
        {"edid_reader", {{"CLOCK_KHZ", kilohertz(fastest)}, {"HAS_HOT_PLUG", flag(has_hot_plug)}}});
  }
  return all;
}

void add_link_values(const config::Config& config, const std::string& clock,
                     const std::vector<std::string>& lanes, nlohmann::json& values) {
  values["parts"]["link"] = "templates/link/hdmi/link.v.mustache";
  for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
    values[fmt::format("lane{}", lane)] =
        config.has_hdmi() ? fmt::format("video[{}:{}]", 10 * lane + 9, 10 * lane) : lanes[lane];
  }
  if (!config.has_hdmi()) return;
  values["hdmi"] = {{"clock", clock},
                    {"symbols", fmt::format("{{{}, {}, {}}}", lanes[2], lanes[1], lanes[0])},
                    {"asks_sink", asks_sink(config)},
                    {"audio_ports", config.has_audio_ports()},
                    {"i2s", takes_i2s(config)},
                    {"silent", !config.audio}};
}

std::vector<Fact> link_facts(const config::Config& config) {
  if (!config.has_hdmi()) return {};
  const int vic = config::vic_of(config.mode);
  std::vector<Fact> facts{
      {"Link", fmt::format("HDMI{}; {}, colours from {}",
                           asks_sink(config) ? " if the monitor's EDID says so, else DVI" : "",
                           vic == 0 ? "no VIC" : fmt::format("VIC {}", vic),
                           sends_limited_range(config) ? "16 to 235" : "0 to 255")}};
  if (config.audio) {
    facts.push_back({"Sound", fmt::format("stereo at {} Hz, from {}", config.audio->rate,
                                          takes_i2s(config) ? "I2S" : "the audio ports")});
  }
  return facts;
}

}  // namespace tfpgen::chip
