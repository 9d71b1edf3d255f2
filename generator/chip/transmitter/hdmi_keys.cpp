#include "chip/transmitter/hdmi_keys.hpp"

#include <fmt/core.h>

#include "chip/transmitter/hdmi_format.hpp"

namespace tfpgen::chip {
namespace {

// The key that made the link HDMI.
const config::Value& hdmi_key(const config::Value& root) {
  return root[root["link"].usable() ? "link" : "audio"];
}

void check_blanking(const config::Reading& reading) {
  const auto& [root, folder, config, report] = reading;
  const auto lack = lack_of_room(config.mode, config.audio);
  if (!lack) return;
  report.error(root["mode"].given() ? root["mode"] : hdmi_key(root), Code::short_blanking,
               fmt::format("{} {}", config.mode.name, lack->why),
               lack->help + R"(, or keep to DVI: remove "link" and "audio")");
}

void check_board(const config::Reading& reading) {
  const auto& [root, folder, config, report] = reading;
  if (!config.board) return;
  if (config.has_real_chip()) {
    return report.error(hdmi_key(root), Code::not_applicable,
                        fmt::format("{} has a real chip, which sends only DVI", config.board->name),
                        R"(choose a board with "tmds" pins, or remove "link" and "audio")");
  }
  const bool names_ddc = config.pins.contains("monitor_scl") && config.pins.contains("monitor_sda");
  if (config.link != config::LinkKind::automatic || config.board->ddc || names_ddc) return;
  report.error(
      root["link"], Code::no_ddc,
      fmt::format(R"("auto" reads the monitor's EDID, and {} has no DDC pins)", config.board->name),
      R"(write "hdmi" or "dvi", or wire them through a level shifter and name them in )"
      R"("pins" as "monitor_scl" and "monitor_sda")");
}

void check_sound_input(const config::Reading& reading) {
  const auto& [root, folder, config, report] = reading;
  if (!config.audio || root["source"].rejected()) return;
  const bool has_host = config.source == config::Source::pins;
  if (config.audio->from_i2s && !has_host &&
      (config.board || config.source == config::Source::user)) {
    report.error(root["audio"]["input"], Code::conflict,
                 R"("i2s" is for a host on the pins, and this design has its own source)",
                 R"(write "source": "pins", or remove this key)");
  } else if (!config.audio->from_i2s && has_host && config.board) {
    report.warn(root["audio"], Code::no_sound,
                fmt::format("the top has no pins for the audio ports of {}_tx, so it sends silence",
                            config.name),
                R"(for a host's sound, write "audio": {"input": "i2s"})");
  }
}

// With "auto" the hardware sees to these itself.
void compare_with_edid(const config::Reading& reading) {
  const auto& [root, folder, config, report] = reading;
  const auto& monitor = config.monitor;
  if (!monitor) return;
  if (!monitor->is_hdmi && config.link == config::LinkKind::hdmi) {
    report.warn(
        hdmi_key(root), Code::not_hdmi,
        fmt::format("the EDID of {} offers only DVI, so it may show stray pixels or nothing",
                    monitor->name),
        R"(write "link": "auto", or remove "link" and "audio")");
  } else if (config.audio && !(monitor->is_hdmi && monitor->takes_audio)) {
    report.warn(root["audio"], Code::no_sound,
                fmt::format("the EDID of {} offers no sound", monitor->name),
                "use another monitor, or remove this key");
  }
  const bool limited = sends_limited_range(config);
  if (!monitor->is_hdmi || monitor->selects_range || limited == assumes_limited_range(config.mode))
    return;
  report.warn(root["rgb_range"], Code::rgb_range,
              fmt::format("{} cannot be told the range, and takes {} as {}", monitor->name,
                          config.mode.name, limited ? "0 to 255" : "16 to 235"),
              "remove this key, or set the range in the monitor's menu");
}

void check_dvi(const config::Reading& reading) {
  const auto& [root, folder, config, report] = reading;
  if (config.audio) {
    report.error(root["link"], Code::conflict, R"("dvi" carries no sound)",
                 R"(write "hdmi" or "auto", or remove "audio")");
    config.audio.reset();
  } else if (config.rgb_range == config::RgbRange::limited) {
    report.error(root["rgb_range"], Code::conflict,
                 R"("limited" is for HDMI, and DVI always has the full range)",
                 R"(add "link": "hdmi", or remove this key)");
  }
}

}  // namespace

std::vector<config::Key> hdmi_keys() {
  using config::Shape;
  const Shape audio = Shape::record(
      {{"rate", Shape::choice({"48000", "44100", "32000"}), "Samples a second. Default: 48000."},
       {"input", Shape::choice({"ports", "i2s"}),
        "Where the samples come from; i2s is for a host. Default: ports."}});
  return {{"audio", Shape::either(Shape::boolean(), audio),
           "Send stereo sound, which makes the link HDMI. Default: false."},
          {"rgb_range", Shape::choice({"auto", "full", "limited"}),
           "On an HDMI link, 0 to 255 (full), 16 to 235 (limited), or what a sink assumes for the "
           "mode. Default: auto."}};
}

void read_hdmi(const config::Reading& reading) {
  const auto& [root, folder, config, report] = reading;
  if (root["rgb_range"].is("full")) config.rgb_range = config::RgbRange::full;
  if (root["rgb_range"].is("limited")) config.rgb_range = config::RgbRange::limited;
  if (const config::Value& audio = root["audio"]; audio.usable() && !audio.is("false")) {
    config::Audio& sound = config.audio.emplace();
    if (audio["rate"].usable()) sound.rate = audio["rate"].integer();
    sound.from_i2s = audio["input"].is("i2s");
    if (!root["link"].given()) config.link = config::LinkKind::hdmi;
  }
  if (root["link"].rejected() || root["audio"].rejected()) return;
  if (!config.has_hdmi()) return check_dvi(reading);
  if (config.user_source.is_whole()) return;
  check_board(reading);
  check_sound_input(reading);
  if (report.errors() > 0) return;
  check_blanking(reading);
  compare_with_edid(reading);
  if (!root["hdcp_stub"].is_true()) return;
  report.warn(root["hdcp_stub"], Code::no_effect,
              "a cipher on the stub can serve only DVI: HDMI sends no CTL3, and masks no islands",
              R"(remove this key, or "link" and "audio")");
}

std::vector<Choice> hdmi_cases() {
  const Members i2s{{"input", "i2s"}, {"rate", 44100}};
  std::vector<Choice> cases{
      {"hdmi-silent", {{"link", "hdmi"}, {"rgb_range", "limited"}}},
      {"hdmi-tfp510", {{"part", "tfp510"}, {"control", "pins"}, {"audio", {{"rate", 32000}}}}},
      {"hdmi-sii164", {{"part", "sii164"}, {"bus_width", 12}, {"audio", i2s}}},
      {"hdmi-tfp420", {{"part", "tfp420"}, {"board", "hx8k-breakout"}, {"audio", true}}},
      {"hdmi-icebreaker", {{"board", "icebreaker"}, {"audio", true}}},
      {"hdmi-nano", {{"board", "tang-nano-9k"}, {"audio", true}}},
      {"hdmi-auto", {{"board", "icepi-zero"}, {"link", "auto"}, {"audio", true}}},
      {"hdmi-host",
       {{"board", "ulx3s-85f"}, {"source", "pins"}, {"control", "i2c"}, {"audio", i2s}}},
      {"hdmi-interlaced", {{"mode", "720x480i"}, {"audio", true}}}};
  // The matrix's own small mode has no room for an island.
  for (Choice& one : cases)
    one.members.emplace("mode", R"(Modeline "small" 25.175 64 80 112 160 48 50 52 56)");
  return cases;
}

}  // namespace tfpgen::chip
