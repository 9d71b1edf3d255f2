#include "check/hdmi_summary.hpp"

#include <fmt/core.h>

#include <numeric>

#include "model/hdmi/sink.hpp"
#include "support/text.hpp"

namespace tfpgen::check {
namespace {

std::string meaning_of(const model::hdmi::Packet& packet) {
  if (packet.type() == model::hdmi::audio_info_type)
    return fmt::format("{} channels", (packet.byte(1) & 7) + 1);
  if (packet.type() == model::hdmi::product_type) {
    const auto [vendor, name, kind] = read_product(packet);
    return fmt::format("vendor {}, product {}, kind {}", in_quotes(vendor), in_quotes(name), kind);
  }
  if (packet.type() != model::hdmi::avi_type) return "not decoded";
  const model::hdmi::Avi avi = read_avi(packet);
  constexpr std::array colours{"RGB", "YCbCr 4:2:2", "YCbCr 4:4:4", "reserved colours"};
  constexpr std::array aspects{"", ", 4:3", ", 16:9", ", reserved aspect"};
  return fmt::format(
      "VIC {}, {}{}, {} range{}{}{}", avi.vic, colours.at(avi.colour), aspects.at(avi.aspect),
      avi.is_limited() ? "limited" : "full", avi.range == 0 ? " by default" : "",
      avi.it_content ? ", IT content" : "",
      avi.repetition == 0 ? "" : fmt::format(", each pixel {} times", avi.repetition + 1));
}

std::string bytes_of(const model::hdmi::Packet& packet) {
  std::vector<std::string> bytes;
  for (const int byte : packet.header) bytes.push_back(fmt::format("{:02X}", byte));
  for (int index = 0; index <= std::min<int>(packet.header[2], 27); ++index)
    bytes.push_back(fmt::format("{:02X}", packet.byte(index)));
  return join(bytes, " ");
}

}  // namespace

HdmiSummary summary_of(const model::hdmi::Sink& sink) {
  const model::hdmi::Heard& heard = sink.heard();
  HdmiSummary summary{sink.counts().islands,
                      std::accumulate(heard.counts.begin(), heard.counts.end(), std::int64_t{0})};
  if (const auto avi = heard.avi()) {
    summary.vic = avi->vic;
    summary.limited_range = avi->is_limited();
  }
  for (int type = 0x80; type <= 0xFF; ++type) {
    if (const model::hdmi::Packet* packet = heard.latest(type)) {
      summary.info_frames.push_back(
          {model::hdmi::packet_name(type), meaning_of(*packet), bytes_of(*packet)});
    }
  }
  if (heard.samples.empty()) return summary;
  const model::hdmi::Acr acr = heard.acrs.empty() ? model::hdmi::Acr{} : heard.acrs.back().acr;
  summary.audio = {heard.status ? model::hdmi::rate_of(*heard.status) : 0,
                   std::ssize(heard.samples), acr.n, acr.cts};
  return summary;
}

}  // namespace tfpgen::check
