#include "check/check.hpp"

#include <fmt/core.h>

#include <utility>

#include "check/against_rtl.hpp"
#include "check/receiver/side.hpp"
#include "check/reference.hpp"
#include "check/transmitter/script.hpp"
#include "check/transmitter/side.hpp"
#include "check/whole/side.hpp"
#include "model/i2c/ddc_monitor.hpp"

namespace tfpgen::check {
namespace {

constexpr int most_frames = 10000;
constexpr int most_skew_ps = 20000;

const Side& side_of(const plan::Design& design) {
  if (design.is_whole_top()) return whole::side;
  return kind_of(design.config) == ChipKind::tfp201 ? rx::side : tx::side;
}

Material material_of(const plan::Design& design, const Options& options) {
  Material material{test_card(design.config)};
  if (options.image) {
    material.image =
        image::fitted(image::read_png(*options.image), material.card.width, material.card.height);
  }
  if (options.i2c_script) material.script = tx::read_script(*options.i2c_script, design.config);
  return material;
}

void validate_source_options(const plan::Design& design, const Options& options) {
  if (!design.user) {
    if (options.skip == 0 && options.presses.empty()) return;
    refuse_option(design, "--skip and --press are for your own design, and this config has none",
                  R"(leave them out, or name your Verilog in "source")");
  }
  if (options.image && (options.skip != 0 || !options.presses.empty())) {
    refuse_option(design, "--image takes the place of your design's frames",
                  "leave out --image, or --skip and --press");
  }
  if (options.level != Level::rtl && !design.config.board) {
    refuse_option(design,
                  fmt::format("your design has no {} without a board", level_name(options.level)),
                  R"(add "board" with a name from `tfpgen list boards`)");
  }
  const auto buttons = std::ssize(design.buttons);
  for (const auto& [button, first, last] : options.presses) {
    if (button >= buttons) {
      refuse_option(
          design,
          fmt::format("button {} cannot be pressed: {} gets {}", button, design.user->top,
                      buttons == 0   ? "none"
                      : buttons == 1 ? "only button 0"
                                     : fmt::format("0 to {}", buttons - 1)),
          button < design.user->buttons
              ? R"(the board has no more; with no "board", there is every one)"
              : fmt::format(R"(give an input "buttons[{}]" in the source's "inputs")", button));
    }
    if (first <= options.skip + options.frames) continue;
    refuse_option(design,
                  fmt::format("button {} would be pressed in frame {}, and the last is frame {}",
                              button, first, options.skip + options.frames),
                  "raise --skip or --frames");
  }
}

void validate_settings(const plan::Design& design, const Options& options) {
  if (options.frames < 1 || options.frames > most_frames) {
    refuse_option(design, fmt::format("{} frames cannot be checked", options.frames),
                  fmt::format("ask for 1 to {}", most_frames));
  }
  if (options.host_skew_ps < -most_skew_ps || options.host_skew_ps > most_skew_ps) {
    refuse_option(design,
                  fmt::format("a host's skew of {} ps is out of range", options.host_skew_ps),
                  fmt::format("give -{0} to {0}", most_skew_ps));
  }
  if ((options.host_setup_ps || options.host_hold_ps) && &side_of(design) != &tx::side)
    refuse_host_window(design);
  side_of(design).validate(design, options);
  validate_source_options(design, options);
}

void require_side(const plan::Design& design, const Side& side, const char* name) {
  if (&side_of(design) == &side) return;
  if (design.is_whole_top()) {
    fail({design.config.file, "/source", Code::bad_link, "a whole top cannot be one end of a link",
          "check it on its own, without --link"});
  }
  fail({design.config.file, "/part", Code::bad_link,
        fmt::format("the {} is not a {}", design.config.part.name, name),
        "name the transmitter first: --link TX.json RX.json"});
}

// The model's television without its extension block.
config::Monitor dvi_monitor() {
  constexpr std::size_t extension_count = 126;
  std::vector<std::uint8_t> bytes = model::television_edid();
  bytes.resize(extension_count + 2);
  bytes.back() += std::exchange(bytes[extension_count], 0);
  return {.bytes = bytes};
}

}  // namespace

const char* level_name(Level level) {
  if (level == Level::rtl) return "rtl";
  return level == Level::netlist ? "netlist" : "bitstream";
}

void validate_options(const plan::Design& design, const Options& options) {
  validate_settings(design, options);
  if (options.image) image::read_png(*options.image);
  if (options.i2c_script) tx::read_script(*options.i2c_script, design.config);
}

Result run_check(const plan::Design& design, const Options& options) {
  validate_settings(design, options);
  const Material material = material_of(design, options);
  Result result = run_jobs(design, options, side_of(design).jobs(design, options, material)).result;
  if (options.gates && design.user && !result.mismatch) compare_with_rtl(design, options, result);
  return result;
}

void validate_link(const LinkEnd& transmitter, const LinkEnd& receiver) {
  require_side(transmitter.design, tx::side, "transmitter");
  require_side(receiver.design, rx::side, "receiver");
  if (transmitter.design.config.link == config::LinkKind::hdmi &&
      !receiver.design.config.has_hdmi()) {
    fail({receiver.design.config.file, "/link", Code::bad_link,
          "the transmitter sends HDMI, and this receiver takes only DVI, so it would show guard "
          "bands and data islands as pixels",
          R"(write "link": "hdmi" here too)"});
  }
  const Frequency clock = transmitter.design.pixel_clock();
  if (const auto& clocking = receiver.design.clocking) {
    if (clock < clocking->band->low || clock > clocking->band->high) {
      fail({receiver.design.config.file, "/mode", Code::bad_link,
            fmt::format("the transmitter's pixel clock is {}, and the receiver follows {} to {}",
                        clock.text(), clocking->band->low.text(), clocking->band->high.text()),
            "give both configs the same mode"});
    }
  }
  validate_options(transmitter.design, transmitter.options);
  validate_options(receiver.design, receiver.options);
}

Result run_link(const LinkEnd& transmitter, const LinkEnd& receiver) {
  validate_link(transmitter, receiver);
  const Material material = material_of(transmitter.design, transmitter.options);
  plan::Design sender = transmitter.design;
  if (sender.config.link == config::LinkKind::automatic && !receiver.design.config.has_hdmi()) {
    sender.config.monitor = dvi_monitor();
  }
  auto [sent, recording] =
      run_jobs(sender, transmitter.options, {tx::recording_job(sender, material)});
  if (sent.mismatch) return sent;
  const Job replay = rx::replay_job(receiver.design, std::move(recording.value()));
  Result result = run_jobs(receiver.design, receiver.options, {replay}).result;
  result.warnings = std::move(sent.warnings);
  result.runs.insert(result.runs.begin(), sent.runs.begin(), sent.runs.end());
  return result;
}

}  // namespace tfpgen::check
