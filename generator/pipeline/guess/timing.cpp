// Runs the guessed design, to mend what its names could not tell.
#include <fmt/core.h>

#include <algorithm>

#include "check/reference.hpp"
#include "pipeline/guess/guess.hpp"
#include "pipeline/guess/modes.hpp"
#include "pipeline/guess/trial.hpp"
#include "support/text.hpp"

namespace tfpgen::pipeline {
namespace {

using check::Sighting;

class TimingGuesser {
 public:
  TimingGuesser(Guess& guess, Listener& listener) : guess_(guess), listener_(listener) {}

  void settle(bool keeps_mode) {
    auto seen = wake();
    if (!seen) {
      return guess_.leave(
          "/mode",
          fmt::format("the syncs of {} did not run in a short simulation, so the mode is a default",
                      guess_.top.name),
          R"(look at its clock and reset in "ports", and at the levels in "inputs")");
    }
    mend_ports(*seen);
    const std::string clock = guess_.source().value("/ports/clk"_json_pointer, "clk");
    ModeGuess found = mode_for(*seen, rate_in_name(clock));
    if (keeps_mode) found = in_given_mode(*seen);
    if (!keeps_mode)
      guess_.config["mode"] = found.is_built_in ? found.mode.name : config::modeline_of(found.mode);
    if (found.clocks_a_pixel != 1) {
      guess_.source()["ports"].erase("clk");
      guess_.source()["clocks"][clock] =
          found.mode.pixel_clock.scaled(found.clocks_a_pixel).in_mhz();
      guess_.said.push_back(
          {"Pixels", fmt::format("{} clocks of {} each", found.clocks_a_pixel, clock)});
      seen = look().value_or(*seen);
    }
    place_picture(*seen, found.mode);
    if (found.is_built_in) return;
    guess_.leave("/mode", "the timing is near no built-in mode, so the modeline is made to measure",
                 fmt::format("if {} is meant for another pixel clock than {}, write that",
                             guess_.top.name, found.mode.pixel_clock.text()));
  }

 private:
  // With no board, so that it is quick.
  std::optional<Sighting> look() {
    auto config = guess_.config;
    config.erase("board");
    config["source"]["timing"] = "loose";
    const Trial trial(guess_, config, listener_);
    given_mode_ = trial.design().config.mode;
    offset_ = trial.design().config.user_source.offset;
    has_de_ = !trial.design().user->needs_window();
    auto seen = check::first_look(trial.design(), trial.options());
    if (seen && !has_de_) {
      seen->with_de.reset();
      seen->de_inverted = false;
    }
    return seen;
  }

  // Tries one change after another until the syncs run.
  std::optional<Sighting> wake() {
    if (auto seen = look()) return seen;
    const auto first = guess_.config;
    const auto attempt = [&](const std::string& what, const std::function<void()>& change) {
      change();
      auto seen = look();
      if (seen) guess_.said.push_back({"Runs only", what});
      if (!seen) guess_.config = first;
      return seen;
    };
    const auto ports = guess_.source().value("ports", nlohmann::ordered_json::object());
    std::optional<Sighting> seen;
    for (const auto& swap : {std::pair{"rst", "rst_n"}, {"rst_n", "rst"}}) {
      if (seen || !ports.contains(swap.first)) continue;
      seen = attempt("with a reset of the other polarity than its name suggests", [&] {
        guess_.source()["inputs"][ports[swap.first].get<std::string>()] =
            swap.first == std::string("rst") ? "!rst" : "rst";
        guess_.source()["ports"].erase(swap.first);
      });
    }
    if (!seen && !guess_.unknown_inputs.empty()) {
      seen = attempt("with " + join(guess_.unknown_inputs, ", ") + " high", [&] {
        for (const auto& name : guess_.unknown_inputs) guess_.source()["inputs"][name] = "~0";
      });
    }
    return seen;
  }

  void mend_ports(const Sighting& seen) {
    if (guess_.source().contains("preset")) return;
    auto& ports = guess_.source()["ports"];
    if (seen.syncs_swapped) std::swap(ports["hsync"], ports["vsync"]);
    if (seen.de_inverted) ports["de"] = "!" + ports["de"].get<std::string>();
  }

  [[nodiscard]] ModeGuess in_given_mode(const Sighting& seen) const {
    const double ratio =
        static_cast<double>(seen.syncs.horizontal.total()) / given_mode_.horizontal.total();
    return {given_mode_,
            std::clamp(static_cast<int>(std::lround(ratio)), 1, source::most_clocks_a_pixel)};
  }

  // Keeps the design's DE if it has the mode's size, and else moves the window onto the colour.
  void place_picture(const Sighting& seen, const config::Mode& mode) {
    auto& source = guess_.source();
    const model::Timing standard = check::timing_of(mode);
    model::Timing sent = seen.with_de.value_or(standard);
    const bool de_fits = seen.with_de && sent.horizontal.active == standard.horizontal.active &&
                         sent.vertical.active == standard.vertical.active;
    if (!de_fits) {
      if (has_de_) {
        guess_.said.push_back({"Left open", source["ports"].value("de", "de") +
                                                ", which is no DE of the mode's size"});
        source["ports"]["de"] = false;
      }
      const std::array offset{
          offset_[0] + seen.across.move_for(standard.horizontal.active_start() + offset_[0],
                                            standard.horizontal.active),
          offset_[1] + seen.down.move_for(standard.vertical.active_start() + offset_[1],
                                          standard.vertical.active)};
      if (offset != offset_) source["offset"] = offset;
      sent = {windowed(seen.syncs.horizontal, standard.horizontal, offset[0]),
              windowed(seen.syncs.vertical, standard.vertical, offset[1])};
    }
    if (sent != standard && !source.contains("preset")) source["timing"] = "loose";
    guess_.said.push_back(
        {"Measured", config::modeline_of(check::mode_of(sent, mode.pixel_clock))});
    if (!seen.across.empty()) return;
    guess_.leave(
        "/source", "the first frames are black",
        R"(`check --skip N` shows later ones; if they stay black, look at the levels in "inputs")");
  }

  static model::Axis windowed(model::Axis axis, const model::Axis& standard, int offset) {
    const int total = axis.total();
    axis.active = standard.active;
    axis.back = standard.active_start() + offset - axis.sync;
    axis.front += total - axis.total();
    return axis;
  }

  Guess& guess_;
  Listener& listener_;
  // Of the latest simulation.
  config::Mode given_mode_;
  std::array<int, 2> offset_{};
  bool has_de_ = false;
};

}  // namespace

void guess_timing(Guess& guess, bool keeps_mode, Listener& listener) {
  try {
    TimingGuesser(guess, listener).settle(keeps_mode);
  } catch (const Failure& failure) {
    guess.leave("/mode", guess.top.name + " could not be simulated, so the mode is a default",
                "mend what follows, and `tfpgen check` will say what timing it has");
    guess.note_obstacle(failure);
  }
}

}  // namespace tfpgen::pipeline
