#include "check/transmitter/tfp420/driver.hpp"

#include "check/transmitter/tfp420/registers.hpp"
#include "check/transmitter/tfp420/scenarios.hpp"
#include "model/tfp420/explain.hpp"

namespace tfpgen::check::tx::tfp420 {

Cycle Driver::pack(const model::Video& video, const model::Marks& marks, const BusFormat& format,
                   std::uint64_t noise) {
  const model::tfp420::BusWords words = bus_.pack(video, marks, format.code, noise);
  return {words.rise, words.fall};
}

void Driver::select(I2cHost& host, model::Format format) {
  const auto mend = [&](std::uint8_t sub_address, int mask, int value) {
    if ((chip_.peek(sub_address).value & mask) != value) host.write(sub_address, {as_byte(value)});
  };
  mend(reg::clk_ctrl, 0x1E, (8 + chip_.settings().deskew.value_or(0)) << 1);
  mend(reg::f_control, 0xAF, format.code | (format.limited ? reg::rgbf : 0));
  mend(reg::sync_ctrl, reg::send_both_syncs, reg::send_both_syncs);
  mend(reg::vidout, 0x0F, 0);
}

void Driver::bring_up(I2cHost& host) { select(host, chip_.settings().format); }

// Only RGB in the full range lets every byte reach the encoders.
void Driver::set_up_link(I2cHost& host) { select(host, {}); }

std::vector<model::Reason> Driver::why_no_picture(const model::Host& host) const {
  return explain(chip_, host);
}

std::optional<std::string> Driver::play_scenarios(Bench& bench, I2cHost& host) {
  play_formats(bench, host);
  play_control(bench, host);
  return chip_.settings().ycrcb ? "14 formats" : "4 formats";
}

}  // namespace tfpgen::check::tx::tfp420
