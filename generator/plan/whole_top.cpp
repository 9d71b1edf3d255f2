#include "plan/whole_top.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chip/transmitter/host_wiring.hpp"
#include "plan/user_instance.hpp"
#include "plan/user_wrapper.hpp"
#include "support/text.hpp"

namespace tfpgen::plan {
namespace {

// One bit of one of the user's ports.
struct Pad {
  std::string port;
  int bit = 0;

  [[nodiscard]] std::string net() const { return fmt::format("pad{}_{}", bit, port); }
};

// Nothing if that job's expression is more than a pin.
std::optional<Pad> pad_for(const source::UserDesign& user, const std::string& job) {
  const std::string& value = user.ports.at(job).value;
  for (const auto& [port, width] : user.read_outputs) {
    const std::string net = source::output_net(port);
    if (value == net) return Pad{port};
    for (int bit = 0; bit < width; ++bit) {
      if (value == fmt::format("{}[{}]", net, bit)) return Pad{port, bit};
    }
  }
  return std::nullopt;
}

class BenchWrapper : UserInstance {
 public:
  explicit BenchWrapper(Design& design) : UserInstance(*design.user), design_(design) {}

  Module module() {
    add_port("rst", chip::in, 1);
    connect_resets();
    for (const UserClock& clock : design_.user_clocks) {
      add_port(own_net(clock.port), chip::in, 1);
      add(clock.port, own_net(clock.port));
    }
    connect_inputs();
    connect_outputs();
    for (const auto& job : words("tmds_p tmds_n idck de hsync vsync scl sda isel")) {
      if (!user_.ports.contains(job)) continue;
      add_port(job, chip::out, user_.width_of(job));
      assign(job, user_.ports.at(job).value);
    }
    if (design_.config.user_source.drives_chip()) connect_data();
    return finish("top", "templates/sources/whole_top.v.mustache");
  }

 private:
  void add_port(const std::string& name, chip::Direction direction, int width) {
    design_.top_ports.push_back({.name = name, .direction = direction, .width = width});
    values_["ports"].push_back(
        {{"direction", direction == chip::in ? "input " : "output"},
         {"range", fmt::format("{:6}", width == 1 ? "" : fmt::format("[{}:0]", width - 1))},
         {"port", name}});
  }

  void connect_inputs() {
    if (user_.buttons != 0) {
      add_port("buttons", chip::in, user_.buttons);
      add_wire("inputs", source::pressed_net, user_.buttons, "buttons");
    }
    connect("buttons", resized(source::pressed_net, user_.buttons, user_.width_of("buttons")));
    for (const auto& port : user_.tied) {
      if (!user_.read_outputs.contains(port.name)) tie(port);
    }
    for (const auto& port : user_.pinned) {
      if (user_.read_outputs.contains(port.name)) continue;
      const bool is_inout = port.direction == "inout";
      tie({port.name, port.width,
           is_inout ? (port.idle() != 0 ? "1" : "0")
                    : fmt::format("{}'d{}", port.width, port.idle()),
           is_inout});
    }
  }

  // Verilator pulls up only a whole net, so a port with an I2C wire gets a net for each bit.
  void connect_outputs() {
    std::set<std::string> in_bits;
    if (user_.ports.contains("scl")) {
      add_port("sda_low", chip::in, 1);
      for (const char* job : {"scl", "sda"}) {
        const Pad pad = pad_for(user_, job).value();
        values_["i2c"][job] = pad.net();
        in_bits.insert(pad.port);
      }
    }
    for (const auto& [port, width] : user_.read_outputs) {
      if (!in_bits.contains(port)) {
        read_output(port, width);
        continue;
      }
      std::vector<std::string> bits;
      for (int bit = width - 1; bit >= 0; --bit) {
        bits.push_back(Pad{port, bit}.net());
        values_["pads"].push_back(bits.back());
      }
      const std::string all = concatenation(bits);
      add(port, all);
      add_wire("outputs", source::output_net(port), width, all);
    }
  }

  // The chip's other data pins are grounded.
  void connect_data() {
    const config::HostFormat& format = design_.config.host_format;
    const bool has_data = user_.ports.contains("data");
    const int width = has_data ? user_.width_of("data") : 24;
    add_port("data", chip::out, 24);
    if (has_data) add_wire("outputs", "wires", width, user_.ports.at("data").value);
    if (has_data && !format.is_narrow()) return assign("data", resized("wires", width, 24));
    if (has_data) return assign("data", "{" + chip::as_data_inputs(format, "wires") + "}");
    std::vector<std::string> channels;
    for (const auto& [name, bits] : name_colours())
      channels.push_back(bits == 8 ? name : fmt::format("{}, {}'d0", name, 8 - bits));
    assign("data", concatenation(channels));
  }

  Design& design_;
};

void check_wires(const Design& design, Diagnostics& diagnostics) {
  const config::Config& config = design.config;
  const source::UserDesign& user = *design.user;
  const auto refuse = [&](const std::string& job, Code code, const std::string& why,
                          const std::string& help) {
    diagnostics.error({config.file, "/source/ports/" + job, code,
                       in_quotes(user.ports.at(job).name) + " " + why, help});
  };
  for (const std::string job : {"tmds_p", "tmds_n"}) {
    if (!user.ports.contains(job) || user.width_of(job) == 4) continue;
    refuse(job, Code::port_width, fmt::format("has {} of the 4 bits", user.width_of(job)),
           R"(list the clock, red, green and blue, as in "{clock_p, data_p}")");
  }
  for (const std::string job : {"scl", "sda"}) {
    if (!user.ports.contains(job)) continue;
    if (!pad_for(user, job))
      refuse(job, Code::bad_expression, "is not one pin", "name a port, or one bit of a port");
    if (!user.ports.contains(job == "scl" ? "sda" : "scl"))
      refuse(job, Code::port_missing, "is only one wire of I2C", R"(name both "scl" and "sda")");
  }
  const int wires = user.width_of("data");
  if (wires != 0 && (config.host_format.is_narrow() ? wires != config.host_format.wires()
                                                    : wires != 12 && wires != 24)) {
    refuse("data", Code::port_width,
           fmt::format("has {} bits, and the chip is wired for {}", wires, config.data_wires()),
           R"(give "r", "g" and "b" in its place, or name the wired bits with "host_format")");
  }
}

// Where the config is silent, the wires tell how the chip is strapped.
void settle_straps(const source::UserDesign& user, config::Config& config) {
  if (!config.given.contains("bus_width") && user.width_of("data") == 12 &&
      !config.host_format.is_narrow())
    config.bus_width = 12;
  if (config.given.contains("control")) return;
  if (user.ports.contains("isel")) config.control = config::Control::pins;
  if (user.ports.contains("scl")) config.control = config::Control::i2c;
}

std::vector<chip::Fact> bench_facts(const Design& design) {
  const config::Config& config = design.config;
  std::vector<chip::Fact> facts{{"Top", design.user->top + ", a whole design"}};
  if (config.user_source.drives_chip()) {
    facts.push_back({"Bench", fmt::format("a {} and a monitor", config.part.title)});
    facts.push_back(
        {"Chip", config.has_i2c()
                     ? fmt::format("I2C at {:#04x}", config.i2c_address())
                     : fmt::format("strapped for {} wires, the {} edge and a de-skew of {}",
                                   config.bus_width,
                                   config.edge == config::Edge::rising ? "rising" : "falling",
                                   config.deskew.value_or(0))});
  } else {
    facts.push_back({"Bench", "a monitor"});
  }
  facts.push_back({"Mode", design.mode_name().value_or("any")});
  for (const UserClock& clock : design.user_clocks)
    facts.push_back({"Clock", clock.port + ": " + clock.rate.text()});
  return facts;
}

}  // namespace

std::optional<Design> plan_whole_top(const config::Config& config, Diagnostics& diagnostics) {
  Design design{.config = config, .kind = "bench"};
  design.config.board.reset();
  design.user = source::read_user_design(design.config, diagnostics);
  if (!diagnostics.has_errors()) check_wires(design, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  settle_straps(*design.user, design.config);
  for (const auto& [port, rate] : config.user_source.clocks)
    design.user_clocks.push_back({port, rate});
  design.buttons.resize(design.user->buttons);
  design.modules = list_modules(config, {}, {BenchWrapper(design).module()});
  design.facts = bench_facts(design);
  return design;
}

}  // namespace tfpgen::plan
