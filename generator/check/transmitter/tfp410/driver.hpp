#pragma once

#include "check/transmitter/driver.hpp"
#include "model/tfp410/chip.hpp"

namespace tfpgen::check::tx::tfp410 {

class Driver final : public tx::Driver {
 public:
  Driver(const model::ChipSettings& settings, const model::Pins& pins) : chip_(settings, pins) {}

  model::Transmitter& chip() override { return chip_; }
  Cycle pack(const model::Video& video, const model::Marks& marks, const BusFormat& format,
             std::uint64_t noise) override;
  void bring_up(I2cHost& host) override;
  void set_up_link(I2cHost& host) override;
  [[nodiscard]] bool shows_data_pins(std::uint8_t sub_address) const override;
  void await_measurements(Bench& bench, const std::vector<model::I2cMessage>& messages) override;
  [[nodiscard]] std::vector<model::Reason> why_no_picture(const model::Host& host) const override;
  std::optional<std::string> play_scenarios(Bench& bench, I2cHost& host) override;

 private:
  model::tfp410::Chip chip_;
  std::uint32_t last_high_half_ = 0;
};

}  // namespace tfpgen::check::tx::tfp410
