#include "check/transmitter/side.hpp"

#include <fmt/core.h>

#include "check/transmitter/hdmi/scenarios.hpp"
#include "check/transmitter/picture.hpp"
#include "check/transmitter/stimulus.hpp"

namespace tfpgen::check::tx {
namespace {

void validate(const plan::Design& design, const Options& options) {
  const config::Config& config = design.config;
  if (options.jitter_ps) refuse_jitter(design, "leave out --jitter");
  const bool has_host = !config.board || config.source == config::Source::pins;
  if ((options.host_setup_ps || options.host_hold_ps) && !has_host) refuse_host_window(design);
  if (options.host_skew_ps != 0 && !has_host) {
    refuse_option(design, "a host's skew means nothing with an on-chip source",
                  R"(set "source": "pins")");
  }
  if (options.i2c_script && !config.has_i2c()) {
    refuse_option(design, "an I2C script needs a core with I2C, and this one has straps",
                  R"(set "control": "i2c" or "pins")");
  }
  if (top_only(design, options) && options.image && config.source != config::Source::pins) {
    refuse_option(design,
                  fmt::format("the {} of {} has no pins that could take --image",
                              level_name(options.level), design.module("top")),
                  "use --level rtl");
  }
}

std::vector<Job> jobs(const plan::Design& design, const Options& options,
                      const Material& material) {
  const Script* script = material.script ? &*material.script : nullptr;
  const auto showing = [&](Role role, const image::Image& picture) {
    Job job = job_on<Bench>(role, [&picture, script](Bench& bench, Screen& screen) {
      return show_picture(bench, picture, script, screen);
    });
    job.is_picture = true;
    return job;
  };
  if (top_only(design, options)) return {showing(Role::top, material.picture())};

  const Role inner = design.config.board ? Role::tx : Role::core;
  const auto stimulus = [](Bench& bench, Screen&) { return play_stimulus(bench); };
  std::vector<Job> all;
  // Only the core has the wires to give its encoders every byte.
  if (inner == Role::tx && design.config.host_format.is_narrow() && !design.core_ports.empty())
    all.push_back(job_on<Bench>(Role::core, stimulus));
  all.push_back(job_on<Bench>(inner, stimulus));
  if (design.config.link == config::LinkKind::automatic) {
    for (const config::Monitor& monitor : {dvi_monitor(), silent_monitor()}) {
      all.push_back(job_on<Bench>(
          inner, [monitor](Bench& bench, Screen&) { return meet_monitor(bench, monitor); }));
    }
  }
  const bool has_top = !design.top_ports.empty();
  if (!has_top || material.image || material.script)
    all.push_back(showing(inner, material.picture()));
  if (has_top) {
    // What the user asked to see has gone through the inner module.
    Job& top = all.emplace_back(showing(Role::top, material.card));
    top.gives_reads = false;
    top.gives_frames = !material.image;
  }
  return all;
}

}  // namespace

const Side side{validate, jobs};

Job recording_job(const plan::Design& design, const Material& material) {
  const bool own_source = design.config.source != config::Source::pins;
  const Role inner = design.config.board ? Role::tx : Role::core;
  return job_on<Bench>(
      design.top_ports.empty() || (material.image && own_source) ? inner : Role::top,
      [&material](Bench& bench, Screen& screen) {
        screen.recording.emplace();
        return show_picture(bench, material.picture(), nullptr, screen);
      });
}

}  // namespace tfpgen::check::tx
