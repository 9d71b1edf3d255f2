#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/i2c/script.hpp"
#include "model/reason.hpp"
#include "model/transmitter.hpp"
#include "plan/design.hpp"

namespace tfpgen::check::tx {

class Bench;
class I2cHost;

// The bus in one period of the clock.
struct Cycle {
  model::BusWord rise = 0;
  model::BusWord fall = 0;
};

// How a host lays its pixels on the bus.
struct BusFormat {
  int width = 24;
  model::Edge edge = model::Edge::rising;
  int code = 0;  // as in model::Format
};

// The model of one kind of chip, and all that the bench must know to work that kind.
class Driver {
 public:
  virtual ~Driver() = default;

  virtual model::Transmitter& chip() = 0;

  // One call a clock. Whatever the chip should not look at comes from `noise`.
  virtual Cycle pack(const model::Video& video, const model::Marks& marks, const BusFormat& format,
                     std::uint64_t noise) = 0;
  [[nodiscard]] virtual bool needs_marks() const { return false; }

  // What a host's software does for the configured format and de-skew: writes only what must
  // change.
  virtual void bring_up(I2cHost& host) = 0;

  // The same for the stimulus, which sends DE if it has the wire, and needs every byte to reach
  // the encoders.
  virtual void set_up_link(I2cHost& host) = 0;

  // Whether this register reads the levels of data pins.
  [[nodiscard]] virtual bool shows_data_pins(std::uint8_t /*sub_address*/) const { return false; }

  // Lets time pass until whatever these messages read of the video has been measured.
  virtual void await_measurements(Bench& /*bench*/,
                                  const std::vector<model::I2cMessage>& /*messages*/) {}

  // Empty if the chip, as it is now, shows this host's picture.
  [[nodiscard]] virtual std::vector<model::Reason> why_no_picture(
      const model::Host& host) const = 0;

  // The part of the stimulus that is this chip's own. May return a few words for the summary.
  virtual std::optional<std::string> play_scenarios(Bench& bench, I2cHost& host) = 0;
};

std::unique_ptr<Driver> make_driver(const plan::Design& design, const model::Pins& pins);

}  // namespace tfpgen::check::tx
