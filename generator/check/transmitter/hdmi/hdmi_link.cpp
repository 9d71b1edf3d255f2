#include "check/transmitter/hdmi/hdmi_link.hpp"

#include <fmt/core.h>

#include <cmath>

#include "config/mode_table.hpp"

namespace tfpgen::check::tx {
namespace {

using model::hdmi::LinkKind;
using model::hdmi::Sink;

constexpr int lines_to_measure = 6;

bool sends_limited_range(const config::Config& config) {
  if (config.rgb_range == config::RgbRange::automatic) return config::vic_of(config.mode) > 1;
  return config.rgb_range == config::RgbRange::limited;
}

bool is_preamble(const model::Symbols& symbols) {
  return model::decode_control(symbols[0]) && symbols[1] == model::control_tokens[1];
}

}  // namespace

HdmiLink::HdmiLink(Run& run, Predictor& predictor)
    : run_(run), predictor_(predictor), expected_(expectation_of(run.design().config)) {
  const config::Config& config = run.design().config;
  expected_.product = {"tfpgen", config.part.title};
  predictor_.hdmi().emplace(sends_limited_range(config));
  if (config.audio) sound_.emplace(run);
  if (config.link == config::LinkKind::hdmi) {
    set_form(Form::hdmi);
    return;
  }
  ddc_.emplace(run.simulation());
  if (std::uint32_t* hot_plug = run.pin("monitor_present")) *hot_plug = 1;
}

void HdmiLink::suspend() {
  if (sound_) sound_->suspend();
  if (ddc_) ddc_->mute(true);
  rejoin();
}

void HdmiLink::resume() {
  sink_.forget();  // as on DVI, the symbols of a start-up are not judged
  if (sound_) sound_->resume();
  if (ddc_) ddc_->mute(false);
}

void HdmiLink::rejoin() {
  sink_.restart();
  joined_ = false;
}

void HdmiLink::set_form(Form form) {
  may_become_hdmi_ = this->form() == Form::dvi && form == Form::unknown;
  if (form == Form::hdmi) sink_ = Sink({LinkKind::hdmi, true});
  if (form == Form::unknown) predictor_.comparator().forgive_pipeline();
  predictor_.hdmi()->set_form(form);
}

void HdmiLink::meet(const config::Monitor& monitor) {
  expected_.selects_range = monitor.selects_range;
  if (monitor.selects_range) expected_.limited = sends_limited_range(run_.design().config);
  if (monitor.is_hdmi && monitor.takes_audio) return;
  expected_.no_sound = true;
  expected_.rate.reset();
}

std::optional<model::Symbols> HdmiLink::receive(const model::Symbols& symbols) {
  const bool is_control = model::decode_control(symbols[0]).has_value();
  if (may_become_hdmi_ && is_preamble(symbols)) set_form(Form::hdmi);
  on_wire_ = as_dvi_ = symbols;
  if (form() != Form::dvi && !may_become_hdmi_) {
    // The rest of an island would pass for pixels.
    joined_ = joined_ || is_control;
    if (!joined_) return std::nullopt;
    as_dvi_ = sink_.push(symbols);
    if (listener_) listener_->push(symbols);
  } else {
    joined_ = true;
  }
  const bool is_pixel = !model::decode_control(as_dvi_[0]);
  if (std::exchange(in_line_, is_pixel) && !is_pixel) end_line();
  if (is_pixel) return symbols;
  const bool in_island = is_control ? is_preamble(symbols) && symbols[2] == symbols[1]
                                    : symbols != model::hdmi::video_guard_symbols;
  return in_island ? as_dvi_ : symbols;
}

void HdmiLink::end_line() {
  if (++lines_ != measured_at_line_) return;
  if (!listener_) listener_.emplace(model::hdmi::SinkSettings{LinkKind::hdmi});
  measured_at_ = listener_->clock();
}

std::optional<std::string> HdmiLink::fault() const {
  if (!has_fault()) return std::nullopt;
  return "an HDMI sink objects: " + sink_.findings().all().front().text;
}

void HdmiLink::start_listening(bool after_change) {
  stop_listening();
  if (!after_change) listener_.emplace(model::hdmi::SinkSettings{LinkKind::hdmi});
  measured_at_line_ = lines_ + lines_to_measure;
}

void HdmiLink::stop_listening() {
  listener_.reset();
  measured_at_.reset();
  measured_at_line_ = -1;
}

double HdmiLink::samples_in(std::int64_t clocks) const {
  return static_cast<double>(clocks) * expected_.rate.value_or(0) /
         run_.design().pixel_clock().in_hz();
}

// A sample may just miss one line's island, and the next may be on its way.
int HdmiLink::most_pending(int line_clocks) const {
  return 2 + static_cast<int>(std::ceil(samples_in(2L * line_clocks)));
}

HdmiExpectation HdmiLink::expectation(int line_clocks) const {
  HdmiExpectation expected = expected_;
  if (!has_sound()) return expected;
  expected.samples = sound_->samples();
  expected.most_pending = most_pending(line_clocks) + 2 * sound_->lead();
  return expected;
}

std::string HdmiLink::sound_fault(int line_clocks) const {
  if (!measured_at_ || !has_sound()) return "";
  const double rate = *expected_.rate * (sound_->is_i2s() ? I2sHost::pace : 1);
  const int n = *expected_.rate == 44100 ? 6272 : 128 * *expected_.rate / 1000;
  const double cts = run_.design().pixel_clock().in_hz() * n / (128 * rate);
  const auto& acrs = listener_->heard().acrs;
  // The first may have been counted over part of a period.
  for (std::size_t index = 1; index < acrs.size(); ++index) {
    const model::hdmi::Acr& acr = acrs[index].acr;
    if (acr.n == n && std::abs(acr.cts - cts) < 1) continue;
    return fmt::format("clock regeneration has N {} and CTS {}, not {} and {:.1f}", acr.n, acr.cts,
                       n, cts);
  }
  const double due = samples_in(listener_->clock() - *measured_at_);
  const auto heard = std::ssize(listener_->heard().samples);
  if (static_cast<double>(heard + most_pending(line_clocks)) >= 0.999 * due) return "";
  return fmt::format("only {} samples come in the time of {:.0f}", heard, due);
}

}  // namespace tfpgen::check::tx
