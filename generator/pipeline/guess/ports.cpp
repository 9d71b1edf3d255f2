// Gives each port of the top a job, going by its name.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "pipeline/guess/guess.hpp"
#include "pipeline/guess/port_guesser.hpp"
#include "source/usual_names.hpp"
#include "support/text.hpp"

namespace tfpgen::pipeline {
namespace {

bool is_number(const std::string& part) {
  return std::isdigit(static_cast<unsigned char>(part[0])) != 0;
}

bool is_tiny_tapeout(const source::ModuleSketch& module) {
  return module.name.starts_with("tt_um_") &&
         std::ranges::count(module.ports, "uo_out", &PortSketch::name) != 0;
}

bool is_serial_wire(const std::string& name) {
  return has_part(name, "ps kbd keyboard mouse sck sclk scl sda spi miso");
}

// Sound stays off, since it makes the link HDMI, which a DVI monitor may not show.
void guess_sound(PortGuesser& ports, Guess& guess) {
  constexpr int widest = 64;
  constexpr int plain = 70;  // a likeness: the name has one other word at most
  PortGuesser stereo = ports;
  const auto left = stereo.take("audio_left", "output", widest, plain);
  const auto right = stereo.take("audio_right", "output", widest, plain);
  if (left && right) {
    ports = stereo;
    guess.source()["ports"]["audio_left"] = left->name;
    guess.source()["ports"]["audio_right"] = right->name;
  } else if (const auto mono = ports.take("audio", "output", widest, plain)) {
    guess.source()["ports"]["audio"] = mono->name;
  } else {
    return;
  }
  if (const auto tick = ports.take("audio_tick", "input", 1, plain))
    guess.source()["ports"]["audio_tick"] = tick->name;
  guess.config["audio"] = false;
  guess.said.push_back({"sound", R"(off; "audio": true sends it, as signed samples or 1-bit PWM)"});
}

// The other inputs and outputs.
class LooseEnds {
 public:
  explicit LooseEnds(Guess& guess)
      : guess_(guess),
        buttons_(guess.board ? static_cast<int>(guess.board->buttons.size())
                             : source::most_buttons) {}

  void tie(const PortSketch& port) {
    const auto& uart = guess_.board ? guess_.board->uart : std::nullopt;
    const bool is_plain =
        port.width == 1 && !has_part(port.name, "valid ready busy done en dv active");
    if (port.direction == "output") {
      if (uart && is_plain && has_part(port.name, "tx txd") && !std::exchange(has_tx_, true))
        guess_.source()["pins"][port.name] = uart->tx;
      return;
    }
    const bool is_rx = is_plain && has_part(port.name, "rx rxd");
    if (is_rx && uart && !std::exchange(has_rx_, true)) {
      guess_.source()["pins"][port.name] = {{"pin", uart->rx}, {"idle", 1}, {"pull", "up"}};
    } else {
      guess_.source()["inputs"][port.name] = level_of(port, is_rx);
    }
  }

 private:
  nlohmann::ordered_json level_of(const PortSketch& port, bool is_rx) {
    const bool is_low = source::sounds_active_low(port.name);
    const bool idles_high = is_rx || is_low || is_serial_wire(port.name);
    if (port.direction != "input") return idles_high ? 1 : 0;
    if (likeness("rst", port.name) + likeness("rst_n", port.name) >= PortGuesser::sure &&
        port.width == 1)
      return is_low ? "!rst" : "rst";
    // A bus named KEY is the buttons of the DE boards, which are low while pressed.
    const bool is_key = lower_case(port.name) == "key";
    const bool is_switch = port.width == 1 && has_part(port.name, "switch key");
    if (is_key || is_switch ||
        has_part(port.name, "btn btns button buttons up down dn left right fire jump shoot start"))
      return button_for(port, is_low || is_key);
    if (idles_high || has_part(port.name, "en ena enable ce locked")) return all_ones(port);
    guess_.unknown_inputs.push_back(port.name);
    return 0;
  }

  static nlohmann::ordered_json all_ones(const PortSketch& port) {
    return port.width == 1 ? nlohmann::ordered_json(1) : nlohmann::ordered_json("~0");
  }

  // The board's buttons are dealt out in the order of the ports.
  nlohmann::ordered_json button_for(const PortSketch& port, bool is_low) {
    const int count = std::min(port.width, buttons_ - dealt_);
    if (count == 0) return is_low ? all_ones(port) : nlohmann::ordered_json(0);
    std::string text = count == 1 ? fmt::format("buttons[{}]", dealt_)
                                  : fmt::format("buttons[{}:{}]", dealt_ + count - 1, dealt_);
    dealt_ += count;
    if (is_low && count < port.width) text = fmt::format("{{{}'d0, {}}}", port.width - count, text);
    return (!is_low ? "" : port.width == 1 ? "!" : "~") + text;
  }

  Guess& guess_;
  int buttons_;
  int dealt_ = 0;
  bool has_rx_ = false;
  bool has_tx_ = false;
};

}  // namespace

bool is_clock(const PortSketch& port) {
  const std::string name = lower_case(port.name);
  const bool sounds_so = likeness("clk", port.name) != 0 || name.find("clk") != std::string::npos ||
                         name.find("clock") != std::string::npos;
  return sounds_so && port.direction == "input" && port.width <= 1 && !is_serial_wire(port.name) &&
         !has_part(port.name, "en enable ce locked rst reset sel");
}

bool makes_picture(const source::ModuleSketch& module) {
  if (is_tiny_tapeout(module)) return true;
  if (std::ranges::none_of(module.ports, is_clock)) return false;
  PortGuesser ports(module);
  if (!ports.take("hsync", "output", 1) || !ports.take("vsync", "output", 1) ||
      ports.take_colours().empty())
    return false;
  return !is_only_a_stage(ports.rest());
}

std::optional<double> rate_in_name(const std::string& port) {
  const auto parts = source::name_parts(port);
  for (std::size_t at = parts.size(); at-- > 0;) {
    const double number = is_number(parts[at]) && parts[at].size() <= 3 ? std::stod(parts[at]) : 0;
    if (number >= 4 && number <= 400) return number;
  }
  return std::nullopt;
}

void choose_pixel_clock(Guess& guess, const std::string& port) {
  constexpr double usual_mhz = 12;
  guess.source()["ports"]["clk"] = port;
  guess.source().erase("clocks");
  for (const std::string& other : guess.clocks) {
    if (other != port) guess.source()["clocks"][other] = rate_in_name(other).value_or(usual_mhz);
  }
}

void tie_whole_inputs(Guess& guess) {
  LooseEnds others(guess);
  for (const PortSketch& port : guess.top.ports) {
    if (port.direction == "input" && std::ranges::count(guess.clocks, port.name) == 0)
      others.tie(port);
  }
}

void guess_ports(Guess& guess) {
  if (is_tiny_tapeout(guess.top)) {
    guess.source()["preset"] = "tinytapeout";
    guess.clocks = {"clk"};
    guess.said.push_back({"sound", R"(if it drives the audio Pmod, add "audio": true)"});
    return;
  }
  PortGuesser ports(guess.top);
  for (const PortSketch& port : guess.top.ports) {
    if (is_clock(port)) guess.clocks.push_back(port.name);
  }
  std::ranges::stable_sort(guess.clocks, std::greater{},
                           [](const std::string& name) { return likeness("clk", name); });
  if (!guess.clocks.empty()) choose_pixel_clock(guess, guess.clocks.front());
  const auto name = [&](const char* role, const std::optional<PortSketch>& port) {
    if (port) guess.source()["ports"][role] = port->name;
    return port.has_value();
  };
  // First, or audio_r might pass for red.
  guess_sound(ports, guess);
  if (!name("rst", ports.take("rst", "input", 1))) name("rst_n", ports.take("rst_n", "input", 1));
  name("hsync", ports.take("hsync", "output", 1));
  name("vsync", ports.take("vsync", "output", 1));
  for (const auto& [role, text] : ports.take_colours()) guess.source()["ports"][role] = text;
  if (!name("de", ports.take("de", "output", 1, PortGuesser::sure)))
    name("de", ports.take("blank", "output", 1, PortGuesser::sure));
  name("leds", ports.take("leds", "output",
                          guess.board ? static_cast<int>(guess.board->leds.size()) : 32, 95));
  LooseEnds others(guess);
  for (const PortSketch& port : ports.rest()) {
    if (std::ranges::count(guess.clocks, port.name) == 0) others.tie(port);
  }
}

}  // namespace tfpgen::pipeline
