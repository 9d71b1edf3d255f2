#pragma once

#include "check/transmitter/driver.hpp"
#include "model/tfp420/chip.hpp"
#include "model/tfp420/host.hpp"

namespace tfpgen::check::tx::tfp420 {

class Driver final : public tx::Driver {
 public:
  Driver(const model::ChipSettings& settings, const model::Pins& pins) : chip_(settings, pins) {}

  model::Transmitter& chip() override { return chip_; }
  Cycle pack(const model::Video& video, const model::Marks& marks, const BusFormat& format,
             std::uint64_t noise) override;
  void bring_up(I2cHost& host) override;
  void set_up_link(I2cHost& host) override;
  [[nodiscard]] bool needs_marks() const override { return true; }
  [[nodiscard]] std::vector<model::Reason> why_no_picture(const model::Host& host) const override;
  std::optional<std::string> play_scenarios(Bench& bench, I2cHost& host) override;

 private:
  void select(I2cHost& host, model::Format format);

  model::tfp420::Chip chip_;
  model::tfp420::HostBus bus_;
};

}  // namespace tfpgen::check::tx::tfp420
