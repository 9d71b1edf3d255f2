#include "check/transmitter/dump_verdict.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "check/reference.hpp"
#include "check/transmitter/dump.hpp"
#include "config/mode_names.hpp"
#include "support/text.hpp"

namespace tfpgen::check::tx {
namespace {

using model::Problem;

constexpr int counter_range = 2048;  // of H_RES, V_RES and a real DE generator

// No datasheet says whether the counts start at 0 or 1.
bool counts_as(int total, int counted) {
  const int error = (total - counted + counter_range + 1) % counter_range - 1;
  return std::abs(error) <= 1;
}

class DumpJudge {
 public:
  DumpJudge(const Script& script, const config::Config& config, Driver& driver)
      : script_(script), config_(config), driver_(driver), host_(configured_host(config)) {
    host_.bus = script.bus;
  }

  ScriptVerdict run() {
    const auto line = field("H_RES");
    const auto frame = field("V_RES");
    if (!line || !frame || is_sent(config_.mode, *line, *frame)) {
      verdict_.reasons = driver_.why_no_picture(host_);
    } else if (*line == 0 || *frame == 0) {
      judge_missing_syncs(*line == 0 ? "H_RES" : "V_RES", *line == 0 ? "HSYNC or IDCK" : "VSYNC");
    } else {
      judge_other_mode(*line, *frame);
    }
    if (!script_.pasted.empty()) judge_real_chip(line.has_value() && frame.has_value());
    // The chip passes any mode but for its DE generator, whose values fit just one.
    if (other_mode_ && verdict_.reasons.empty() && window().enabled) fail(*other_mode_);
    if (other_mode_) doubt(other_mode_->message, other_mode_->help);
    return verdict_;
  }

 private:
  [[nodiscard]] std::optional<int> field(std::string_view name) const {
    return pasted_field(script_.pasted, config_.part, name);
  }

  [[nodiscard]] const model::DeWindow& window() const { return driver_.chip().video_controls().de; }

  static bool is_sent(const config::Mode& mode, int line, int frame) {
    return counts_as(mode.horizontal.total(), line) &&
           counts_as(mode.lines() / (mode.interlaced ? 2 : 1), frame);
  }

  void doubt(const std::string& message, const std::string& help) {
    verdict_.doubts.push_back(
        {config_.file, "", Code::odd_i2c, message, help, "", Severity::warning});
  }

  void judge_missing_syncs(const std::string& counter, const std::string& signal) {
    verdict_.reasons = driver_.why_no_picture(host_);
    const std::string text =
        fmt::format("{} is 0, so the chip has seen no {} from the host", counter, signal);
    if (field("PD") == 0)
      return doubt(text, "it may not count while powered down: set PD, and dump it again");
    verdict_.reasons.push_back(
        {Problem::wrong_timing, text, "turn on the host's display output, and look at that wire"});
  }

  void judge_other_mode(int line, int frame) {
    std::vector<config::Mode> modes;
    for (const config::Mode& mode : config::built_in_modes()) {
      if (is_sent(mode, line, frame)) modes.push_back(mode);
    }
    std::ranges::stable_sort(
        modes, {}, [](const config::Mode& mode) { return std::abs(mode.refresh_hz() - 60); });
    const std::string sent = fmt::format(
        "H_RES and V_RES say that the host sends {} clocks a line and {} lines, which is {}", line,
        frame, modes.empty() ? "no built-in mode" : join(config::names_of(modes), " or "));
    const std::string to_write = modes.empty()
                                     ? R"(give its timings as "mode")"
                                     : fmt::format(R"(write "mode": "{}")", modes.front().name);
    if (!modes.empty()) host_.timing = timing_of(modes.front());
    auto& reasons = verdict_.reasons = driver_.why_no_picture(host_);
    if (modes.empty()) judge_window_by_totals(line, frame, to_write);
    if (config_.given.contains("mode")) {
      reasons.insert(reasons.begin(),
                     {Problem::wrong_timing,
                      fmt::format("{}, and the config's {} has {} and {}", sent, config_.mode.name,
                                  config_.mode.horizontal.total(), config_.mode.lines()),
                      "correct the host's mode or, if it is meant, " + to_write});
    } else {
      other_mode_ = {config_.file, "/mode", Code::missing_key, sent,
                     "to simulate that mode, " + to_write};
    }
  }

  // With no timings to go by, the window must at least lie inside the raster.
  void judge_window_by_totals(int line, int frame, const std::string& to_write) {
    auto& reasons = verdict_.reasons;
    std::erase_if(reasons,
                  [](const auto& one) { return one.problem == Problem::de_generator_values; });
    for (model::Reason& reason : reasons) {
      if (reason.problem == Problem::no_de)
        reason.remedy = "for the DE generator's values, " + to_write;
    }
    const model::DeWindow& de = window();
    if (!de.enabled ||
        (de.count > 0 && de.lines > 0 && de.delay + de.count <= line && de.top + de.lines <= frame))
      return;
    reasons.push_back(
        {Problem::de_generator_values,
         fmt::format("the DE generator's window of {}x{} at {}, {} does not fit that raster",
                     de.count, de.lines, de.delay, de.top),
         "for the right values, " + to_write});
  }

  void judge_real_chip(bool has_totals) {
    if (const model::DeWindow& de = window(); de.enabled && de.delay + de.count >= counter_range) {
      verdict_.reasons.push_back(
          {Problem::de_generator_values,
           fmt::format(
               "DE_DLY and DE_CNT add up to {}, and a real chip's DE generator stops at 2047",
               de.delay + de.count),
           "drive the DE pin, and clear DE_GEN"});
    }
    if (field("RSEN") == 0) {
      doubt("RSEN is 0, so the real chip sensed no monitor on its outputs",
            "look at the cable, and at the monitor's power and input; RSEN is also 0 behind "
            "coupling capacitors");
    }
    if (config_.part.has_de_generator && (!has_totals || !field("DE_GEN"))) {
      doubt(
          "what is pasted lacks registers 0x32 to 0x3D, so the real DE generator and the host's "
          "timing are unknown",
          "paste all of an i2cdump");
    }
  }

  const Script& script_;
  const config::Config& config_;
  Driver& driver_;
  model::Host host_;
  ScriptVerdict verdict_;
  std::optional<Diagnostic> other_mode_;  // the host's, if the config names none
};

}  // namespace

ScriptVerdict judge_script(const Script& script, const config::Config& config, Driver& driver) {
  return DumpJudge(script, config, driver).run();
}

}  // namespace tfpgen::check::tx
