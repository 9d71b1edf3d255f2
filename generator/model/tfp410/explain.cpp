#include "model/tfp410/explain.hpp"

#include <optional>
#include <utility>

#include "model/tfp410/registers.hpp"

namespace tfpgen::model::tfp410 {
namespace {

using std::to_string;

constexpr int max_delay = 511;
constexpr int max_top = 255;
constexpr int max_count = 2047;

std::string edge_name(Edge edge) { return edge == Edge::rising ? "rising" : "falling"; }

// Counting from a sync's trailing edge, by declaring the opposite polarity, works as well.
int offset_for(const Axis& axis, bool positive) {
  return positive == axis.sync_positive ? axis.active_start() : axis.back;
}

DeWindow window_with(const Timing& timing, bool hsync_positive, bool vsync_positive) {
  DeWindow window = de_window_for(timing);
  window.hsync_positive = hsync_positive;
  window.vsync_positive = vsync_positive;
  window.delay = offset_for(timing.horizontal, hsync_positive);
  window.top = offset_for(timing.vertical, vsync_positive);
  return window;
}

// Nothing if the registers are too narrow for this raster.
std::optional<DeWindow> needed_window(const Timing& timing) {
  const auto polarity = [](const Axis& axis, int limit) {
    return axis.sync_positive == (axis.active_start() <= limit);
  };
  const DeWindow window = window_with(timing, polarity(timing.horizontal, max_delay),
                                      polarity(timing.vertical, max_top));
  const bool fits = window.delay <= max_delay && window.top <= max_top &&
                    window.count <= max_count && window.lines <= max_count;
  return fits ? std::optional(window) : std::nullopt;
}

std::string differences(const DeWindow& now, const DeWindow& needed) {
  std::string text;
  const auto compare = [&text](const char* name, int value, int wanted) {
    if (value == wanted) return;
    text += (text.empty() ? "" : "; ") + (name + (" is " + to_string(value))) +
            ", the mode needs " + to_string(wanted);
  };
  compare("DE_DLY (0x32, 0x33)", now.delay, needed.delay);
  compare("DE_TOP (0x34)", now.top, needed.top);
  compare("DE_CNT (0x36, 0x37)", now.count, needed.count);
  compare("DE_LIN (0x38, 0x39)", now.lines, needed.lines);
  compare("HS_POL (0x33)", now.hsync_positive ? 1 : 0, needed.hsync_positive ? 1 : 0);
  compare("VS_POL (0x33)", now.vsync_positive ? 1 : 0, needed.vsync_positive ? 1 : 0);
  return text;
}

class Explainer {
 public:
  Explainer(const Chip& chip, const Host& host)
      : chip_(chip),
        host_(host),
        part_(find_part(chip.settings().part)),
        ctl_1_mode_(chip.peek(reg::ctl1_mode).value) {}

  std::vector<Reason> run() {
    check_power();
    check_syncs();
    check_bus();
    check_de();
    if (!reasons_.empty() && chip_.registers_decide() && !chip_.pins().isel) {
      reasons_.insert(reasons_.begin(),
                      {Problem::held_in_reset,
                       "ISEL is low, which holds the registers in reset and turns I2C off",
                       "drive ISEL high before the first write"});
    }
    return reasons_;
  }

 private:
  void check_power() {
    if (chip_.tx_enable()) return;
    if (!chip_.registers_decide()) {
      reasons_.push_back({Problem::powered_down, "the chip is powered down: the PD pin is low",
                          "drive pd_n high"});
      return;
    }
    if ((ctl_1_mode_ & reg::pd) == 0) {
      mend_bit(Problem::powered_down,
               "the chip is powered down: PD (bit 0 of CTL_1_MODE, 0x08) is 0", "PD", reg::pd,
               true);
    }
    if (part_.panelbus && (ctl_1_mode_ & reg::tdis) != 0) {
      mend_bit(Problem::tmds_disabled, "the outputs are off: TDIS (bit 6 of CTL_1_MODE, 0x08) is 1",
               "TDIS", reg::tdis, false);
    }
  }

  void check_syncs() {
    if (!chip_.video_controls().hsync_enabled) {
      mend_bit(Problem::hsync_disabled,
               "HSYNC is sent as a fixed low: HEN (bit 4 of CTL_1_MODE, 0x08) is 0", "HEN",
               reg::hen, true);
    }
    if (!chip_.video_controls().vsync_enabled) {
      mend_bit(Problem::vsync_disabled,
               "VSYNC is sent as a fixed low: VEN (bit 5 of CTL_1_MODE, 0x08) is 0", "VEN",
               reg::ven, true);
    }
  }

  void check_bus() {
    const VideoControls& controls = chip_.video_controls();
    if (controls.bus_width != host_.bus_width) {
      mend_strap(Problem::wrong_bus_width,
                 "wrong bus width: BSEL selects " + to_string(controls.bus_width) +
                     " wires, but the host drives " + to_string(host_.bus_width),
                 "BSEL", reg::bsel, host_.bus_width == 24,
                 "\"bus_width\": " + to_string(host_.bus_width));
    }
    if (controls.edge == host_.edge) return;
    const bool halves = host_.bus_width == 12;
    const std::string text =
        (halves ? "the halves of each pixel are swapped: EDGE takes the low half on the "
                : "wrong edge: EDGE latches the pixel on the ") +
        edge_name(controls.edge) + " edge, but the host presents it for the " +
        edge_name(host_.edge) + " edge";
    mend_strap(halves ? Problem::halves_swapped : Problem::wrong_edge, text, "EDGE", reg::edge,
               host_.edge == Edge::rising, R"("edge": ")" + edge_name(host_.edge) + '"');
  }

  void check_de() {
    const DeWindow& now = chip_.video_controls().de;
    if (!now.enabled) {
      if (!host_.drives_de)
        mend_de(Problem::no_de,
                "there is no DE: the host holds the pin low and no DE generator is on");
      return;
    }
    if (now == window_with(host_.timing, now.hsync_positive, now.vsync_positive)) return;
    const DeWindow needed = needed_window(host_.timing).value_or(de_window_for(host_.timing));
    mend_de(Problem::de_generator_values,
            "the DE generator is on with the wrong values: " + differences(now, needed));
  }

  void mend_de(Problem problem, const std::string& text) {
    const std::optional<DeWindow> needed = needed_window(host_.timing);
    const bool possible = part_.panelbus && needed;
    if (possible && chip_.registers_decide()) {
      add(problem, text, "load the DE generator for this mode", de_window_writes(*needed));
    } else if (possible) {
      reasons_.push_back(
          {problem, text,
           R"(build with "de_generator": true and the host's mode, or without it and drive the DE pin)"});
    } else if (host_.drives_de && chip_.registers_decide()) {
      const std::uint8_t off = chip_.peek(reg::de_ctl).value & ~reg::de_gen;
      add(problem, text, "the mode does not fit its registers, so clear DE_GEN",
          {{reg::de_ctl, off}});
    } else {
      reasons_.push_back(
          {problem, text, "drive the DE pin: this part cannot generate DE for this mode"});
    }
  }

  // For a setting that is a register bit, a pin or a key of the config, depending on the control.
  void mend_strap(Problem problem, const std::string& text, const std::string& name,
                  std::uint8_t bit, bool level, const std::string& key) {
    if (chip_.registers_decide()) {
      mend_bit(problem, text, name, bit, level);
    } else if (chip_.settings().control == Control::pins) {
      reasons_.push_back({problem, text, "tie the " + name + " pin " + (level ? "high" : "low")});
    } else {
      reasons_.push_back({problem, text, "build with " + key});
    }
  }

  void mend_bit(Problem problem, const std::string& text, const std::string& name, std::uint8_t bit,
                bool level) {
    ctl_1_mode_ = level ? ctl_1_mode_ | bit : ctl_1_mode_ & ~bit;
    add(problem, text, (level ? "set " : "clear ") + name, {{reg::ctl1_mode, ctl_1_mode_}});
  }

  void add(Problem problem, const std::string& text, std::string remedy,
           std::vector<RegisterWrite> writes) {
    const char* separator = ": ";
    for (const RegisterWrite& write : writes) {
      remedy += std::exchange(separator, "; ");
      remedy += host_.bus.command(chip_.own_address(), write);
    }
    reasons_.push_back({problem, text, std::move(remedy), std::move(writes)});
  }

  const Chip& chip_;
  const Host& host_;
  const Part& part_;
  std::uint8_t ctl_1_mode_;  // with the mends so far
  std::vector<Reason> reasons_;
};

}  // namespace

std::vector<Reason> explain(const Chip& chip, const Host& host) {
  return Explainer(chip, host).run();
}

}  // namespace tfpgen::model::tfp410
