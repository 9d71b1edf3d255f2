#include "check/listening.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "check/avi_rules.hpp"
#include "check/timing_text.hpp"
#include "check/wav.hpp"
#include "chip/transmitter/hdmi_format.hpp"
#include "config/mode_table.hpp"
#include "model/hdmi/sample_compare.hpp"
#include "model/hdmi/sound_rules.hpp"
#include "support/module.hpp"
#include "support/text.hpp"

namespace tfpgen::check {
namespace {

using model::hdmi::Finding;
using model::hdmi::Heard;
using model::hdmi::Rule;

constexpr double long_control_seconds = 0.05;
constexpr std::size_t most_further_findings = 5;

void compare_packets(const Heard& heard, const HdmiExpectation& expected,
                     model::hdmi::Findings& findings) {
  if (expected.no_sound) {
    for (const int type :
         {model::hdmi::audio_type, model::hdmi::acr_type, model::hdmi::audio_info_type}) {
      if (heard.counts[type] == 0) continue;
      findings.add(Rule::unwanted_sound,
                   fmt::format("the {} is sent on a link that must have no sound",
                               model::hdmi::packet_name(type)));
    }
  }
  for (const model::hdmi::Packet& packet : heard.info_frames) {
    if (!expected.product || packet.type() != model::hdmi::product_type) continue;
    const model::hdmi::Product said = read_product(packet);
    const model::hdmi::Product wanted = read_product(product_packet(*expected.product));
    if (said.vendor == wanted.vendor && said.name == wanted.name) continue;
    findings.add(Rule::product, fmt::format("the product InfoFrame names {} by {}, not {} by {}",
                                            in_quotes(said.name), in_quotes(said.vendor),
                                            in_quotes(wanted.name), in_quotes(wanted.vendor)));
  }
  if (heard.status && expected.rate && model::hdmi::rate_of(*heard.status) != *expected.rate) {
    findings.add(Rule::wrong_status,
                 fmt::format("the channel status says {} Hz, and the config {}",
                             model::hdmi::rate_of(*heard.status), *expected.rate));
  }
  if (heard.status && expected.status && heard.status != expected.status) {
    const auto [seen, wanted] = std::ranges::mismatch(*heard.status, *expected.status);
    findings.add(Rule::wrong_status,
                 fmt::format("byte {} of the channel status is 0x{:02X}, not 0x{:02X}",
                             seen - heard.status->begin(), *seen, *wanted));
  }
  if (!expected.samples) return;
  const std::string difference =
      model::hdmi::sample_difference(heard.samples, *expected.samples, expected.most_pending);
  if (!difference.empty() && (!heard.samples.empty() || expected.rate))
    findings.add(Rule::samples, "the sound is not what went in: " + difference);
}

// A run has a whole frame at least.
void require_packets(const Heard& heard, const HdmiExpectation& expected,
                     model::hdmi::Findings& findings) {
  if (expected.rate && heard.samples.empty())
    findings.add(Rule::no_sound, R"(no audio sample comes, and the config has "audio")");
  const auto require = [&](bool is_due, int type, Rule rule) {
    if (is_due && heard.latest(type) == nullptr)
      findings.add(rule, fmt::format("no {} comes", model::hdmi::packet_name(type)));
  };
  require(expected.generated, model::hdmi::avi_type, Rule::avi_schedule);
  require(expected.generated || expected.product, model::hdmi::product_type, Rule::product);
  require(expected.generated && expected.rate, model::hdmi::audio_info_type,
          Rule::audio_info_schedule);
}

void judge_run(const model::hdmi::Sink& sink, const config::Mode& shown,
               const HdmiExpectation& expected, model::hdmi::Findings& findings) {
  const Heard& heard = sink.heard();
  const double hertz = shown.pixel_clock.in_hz();
  require_packets(heard, expected, findings);
  if (const double seconds = static_cast<double>(sink.longest_without_long_control()) / hertz;
      seconds > long_control_seconds) {
    findings.add(Rule::long_control,
                 fmt::format("{:.0f} ms pass with no control period of 32 clocks, and one is due "
                             "every 50",
                             1e3 * seconds));
  }
  for (const model::hdmi::Packet& packet : heard.info_frames) {
    if (packet.type() == model::hdmi::avi_type)
      judge_avi(read_avi(packet), shown, expected, findings);
  }
  judge_sound(heard, {hertz, shown.horizontal.total(), sink.clock()}, expected.rate, findings);
}

bool is_breach(Rule rule, const HdmiExpectation& expected) {
  switch (rule) {
    // A sink cannot tell pixels, data and syncs apart, or shows nothing.
    case Rule::video_guard:
    case Rule::island_guard:
    case Rule::island_syncs:
    case Rule::muted:
      return true;
    // These are legal, and beyond this sink.
    case Rule::unknown_packet:
    case Rule::colour:
      return expected.generated;
    default:
      return expected.hdmi || expected.generated;
  }
}

Code code_of(Rule rule) {
  if (rule >= Rule::no_sound) return Code::odd_audio;
  return rule >= Rule::wrong_ecc ? Code::odd_packet : Code::hdmi_link;
}

std::string text_of(const Finding& finding) {
  return finding.text +
         (finding.clock ? fmt::format(" (first at clock {} of the link)", *finding.clock) : "");
}

void doubt_sound(const Heard& heard, const config::Config& config,
                 std::vector<Diagnostic>& warnings) {
  const auto warn = [&](Code code, const std::string& message, const std::string& help) {
    warnings.push_back({config.file, "/source", code, message, help, "", Severity::warning});
  };
  if (const std::string odd = model::hdmi::odd_coding(heard.samples); !odd.empty()) {
    warn(Code::odd_audio, odd,
         "send two's complement in the top bits, with silence as 0; for unsigned samples, invert "
         "the top bit");
  }
  if (config.audio && !heard.samples.empty() &&
      std::ranges::count(heard.samples, model::hdmi::Sample{}) == std::ssize(heard.samples)) {
    warn(Code::no_sound, "every sample of audio.wav is 0",
         "if the sound starts later, raise --frames");
  }
}

}  // namespace

HdmiExpectation expectation_of(const config::Config& config) {
  HdmiExpectation expected{config.has_hdmi()};
  if (config.audio) expected.rate = config.audio->rate;
  if (config.link == config::LinkKind::hdmi && config.rgb_range != config::RgbRange::automatic)
    expected.limited = config.rgb_range == config::RgbRange::limited;
  if (config.user_source.is_whole() || !config.has_hdmi()) return expected;
  expected.generated = true;
  expected.loose_timing = config.user_source.loose;
  expected.no_sound = !config.audio;
  expected.vic = config::vic_of(config.mode);
  if (config.audio) expected.status = model::hdmi::channel_status(config.audio->rate);
  if (config.rgb_range == config::RgbRange::automatic) expected.limited = expected.vic > 1;
  return expected;
}

model::hdmi::Findings hdmi_findings(const model::hdmi::Sink& sink,
                                    const std::optional<config::Mode>& shown,
                                    const HdmiExpectation& expected) {
  const bool is_steady = shown && !sink.settings().lenient;
  const bool had_guards = sink.counts().guarded_lines + sink.counts().islands != 0;
  model::hdmi::Findings findings;
  // Other people's DVI may use CTL0, which the sink takes for a preamble.
  if (!had_guards && !expected.hdmi)
    return sink.is_hdmi() || expected.generated ? sink.findings() : findings;
  if (!had_guards && is_steady) {
    findings.add(Rule::no_hdmi, "there is no guard band, so the link is plain DVI");
    return findings;
  }
  findings = sink.findings();
  if (sink.heard().muted)
    findings.add(Rule::muted, "a general control packet mutes the picture and the sound");
  if (is_steady) judge_run(sink, *shown, expected, findings);
  compare_packets(sink.heard(), expected, findings);
  return findings;
}

std::string listen(const model::hdmi::Sink& sink, const std::optional<config::Mode>& shown,
                   const model::Frame& frame, const HdmiExpectation& expected,
                   const config::Config& config, Screen& screen) {
  const Heard& heard = sink.heard();
  std::vector<std::string> breaches;
  const model::hdmi::Findings findings = hdmi_findings(sink, shown, expected);
  for (const Finding& finding : findings.all()) {
    if (is_breach(finding.rule, expected)) {
      breaches.push_back(text_of(finding));
      continue;
    }
    const bool is_legal = finding.rule == Rule::unknown_packet || finding.rule == Rule::colour;
    screen.warnings.push_back(
        {config.file, "/source", code_of(finding.rule), text_of(finding),
         is_legal
             ? "HDMI allows it, and the rest of the link is checked"
             : R"(some sinks bear it and others do not; with "link": "hdmi" it fails the check)",
         "", Severity::warning});
  }
  if (sink.is_hdmi()) screen.hdmi = summary_of(sink);
  if (const auto avi = heard.avi()) append(screen.warnings, picture_doubts(*avi, frame, config));
  if (!expected.generated || config.source == config::Source::user)
    doubt_sound(heard, config, screen.warnings);
  if (!heard.samples.empty()) {
    const int declared = heard.status ? model::hdmi::rate_of(*heard.status) : 0;
    screen.sound = {
        audio_file,
        encode_wav(heard.samples, declared != 0 ? declared : expected.rate.value_or(48000))};
  }
  if (breaches.empty()) return "";
  std::string text = "an HDMI sink objects: " + breaches.front();
  for (std::size_t index = 1; index < std::min(breaches.size(), 1 + most_further_findings); ++index)
    text += labelled("also", breaches[index]);
  // A loose timing may have less room than the mode that the config was judged by.
  if (const auto lack =
          shown && expected.generated ? chip::lack_of_room(*shown, config.audio) : std::nullopt)
    text += labelled("cause", "the timing " + lack->why) + labelled("help", lack->help);
  return text;
}

model::Frame as_on_tv(model::Frame frame, const model::hdmi::Sink& sink) {
  const auto avi = sink.heard().avi();
  if (!avi || avi->colour != 0 || !avi->is_limited()) return frame;
  std::array<std::uint32_t, 256> expanded{};
  for (int value = 0; value < 256; ++value)
    expanded[value] = (255 * (std::clamp(value, 16, 235) - 16) + 109) / 219;
  for (std::uint32_t& pixel : frame.pixels) {
    pixel = expanded[pixel >> 16 & 0xFF] << 16 | expanded[pixel >> 8 & 0xFF] << 8 |
            expanded[pixel & 0xFF];
  }
  return frame;
}

}  // namespace tfpgen::check
