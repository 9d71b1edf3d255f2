#include "model/link/hdmi_video.hpp"

#include <algorithm>
#include <utility>

#include "model/hdmi/packet.hpp"

namespace tfpgen::model {
namespace {

constexpr int limited_black = limited_range.lowest;
constexpr int limited_span = limited_range.highest - limited_black;

template <typename Change>
std::uint32_t on_each_channel(std::uint32_t rgb, const Change& change) {
  std::uint32_t result = 0;
  for (const int shift : {0, 8, 16})
    result |= change(static_cast<int>(rgb >> shift & 0xFF)) << shift;
  return result;
}

}  // namespace

std::uint32_t to_limited_range(std::uint32_t rgb) {
  return on_each_channel(rgb, [](int v) { return limited_black + (limited_span * v + 127) / 255; });
}

std::uint32_t from_limited_range(std::uint32_t rgb) {
  return on_each_channel(rgb, [](int v) {
    const int above_black = std::clamp(v - limited_black, 0, limited_span);
    return (255 * above_black + limited_span / 2) / limited_span;
  });
}

void HdmiVideo::set_form(Form form) {
  form_ = form;
  blanking_ = 0;
  in_doubt_ = true;
}

HdmiVideo::LeadIn HdmiVideo::adapt(Sent& sent) {
  if (form_ == Form::dvi) return LeadIn::none;
  sent.exact = sent.exact && form_ == Form::hdmi && !(sent.video.de && in_doubt_ && blanking_ == 0);
  const bool was_exact = std::exchange(was_exact_, sent.exact);
  if (!sent.exact) {
    set_form(form_);
    return was_exact ? LeadIn::unknown : LeadIn::none;
  }
  sent.video.ctl = 0;
  if (limited_) sent.video.rgb = to_limited_range(sent.video.rgb);
  sent.symbols = encoder_.encode(sent.video);
  if (!sent.video.de) {
    blanking_ = std::min(blanking_ + 1, hdmi::shortest_blanking);
    return LeadIn::none;
  }
  const bool was_in_doubt = std::exchange(in_doubt_, false);
  if (std::exchange(blanking_, 0) == hdmi::shortest_blanking) return LeadIn::due;
  return was_in_doubt ? LeadIn::unknown : LeadIn::none;
}

Symbols HdmiVideo::lead_in(const Symbols& blanking, int age) {
  if (age <= hdmi::guard_clocks) return hdmi::video_guard_symbols;
  return {blanking[0], control_tokens[1], control_tokens[0]};
}

}  // namespace tfpgen::model
