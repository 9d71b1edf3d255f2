#pragma once

#include "chip/chip.hpp"
#include "chip/top.hpp"

namespace tfpgen::chip {

// What the transmitters share: a host's bus in, registers or straps, and a DVI link out. The folder
// templates/chips/<name>/ has three skeletons: core.v, instance.v (the chip inside <name>_tx) and
// host.v (what puts an on-chip source on the bus).
class Transmitter : public Chip {
 public:
  [[nodiscard]] std::vector<config::KeyGroup> keys() const override;
  void read(const config::Reading& reading) const final;

  [[nodiscard]] std::vector<Signal> signals(const config::Config& config) const final;
  [[nodiscard]] Core core(const config::Config& config) const final;
  [[nodiscard]] std::optional<Wrapper> wrapper(const config::Config& config,
                                               Diagnostics& diagnostics) const final;
  [[nodiscard]] Assembly assemble(const Fitting& fitting) const final;
  [[nodiscard]] std::vector<Port> portable_ports(const config::Config& config) const final;
  [[nodiscard]] std::vector<Module> portable_top(const Fitting& fitting) const final;

  [[nodiscard]] Starter starter() const final { return {"icebreaker", "source", "pattern"}; }
  [[nodiscard]] Sweep sweep() const override;

 protected:
  // The host's wires. The clock has the key idck, and the enable de.
  struct Bus {
    Signal clock;
    Signal clock_minus;
    Signal data;
    Signal enable;
  };

  // What one config makes of the chip behind the bus.
  struct Inside {
    std::vector<Port> own_ports;       // those of the core that are no pins
    std::string core_ports;            // their names, and the signals', in order
    std::string control_ports;         // likewise, for those that <name>_tx has after its bus
    std::vector<Module> modules;       // the first is the chip's own
    std::vector<Module> host_modules;  // that host.v instantiates
    int latency = 0;
    std::string input;           // in words
    std::string state_at_reset;  // likewise, under I2C
    std::string address_pins;    // likewise; empty if no pin sets the address
    std::string ways_to_fewer_pins;
    std::vector<Diagnostic> warnings;
  };

  // Before the transmitters' keys are held to the part, and after their values are read.
  virtual void read_own(const config::Reading& reading) const = 0;
  [[nodiscard]] virtual Bus bus() const = 0;
  [[nodiscard]] virtual std::vector<Signal> control_signals(const config::Config& config) const = 0;
  [[nodiscard]] virtual Inside inside(const config::Config& config) const = 0;
  virtual void wire_top(Top& /*top*/) const {}

  static Signal receiver_sense(Need need);
  // A warning, if the screen would stay dark or wrong until a host has written a register.
  static void warn_of_start(const config::Config& config, Code code, const std::string& message,
                            Inside& inside);

 private:
  [[nodiscard]] std::string skeleton(const std::string& file) const;
  [[nodiscard]] Module tx_module(const Fitting& fitting, const family::OutputStage& output,
                                 const family::HostInputs& inputs) const;
  [[nodiscard]] std::vector<Module> top_modules(const Fitting& fitting) const;
};

}  // namespace tfpgen::chip
