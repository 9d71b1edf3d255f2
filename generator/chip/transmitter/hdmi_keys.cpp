#include "chip/transmitter/hdmi_keys.hpp"

namespace tfpgen::chip {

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
  const config::Value& audio = root["audio"];
  if (!audio.usable() || audio.is("false")) return;
  config::Audio& sound = config.audio.emplace();
  if (audio["rate"].usable()) sound.rate = audio["rate"].integer();
  sound.from_i2s = audio["input"].is("i2s");
  if (!root["link"].given()) config.link = config::LinkKind::hdmi;
}

}  // namespace tfpgen::chip
