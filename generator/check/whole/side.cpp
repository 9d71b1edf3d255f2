#include "check/whole/side.hpp"

#include "check/whole/chip_bench.hpp"
#include "check/whole/monitor_bench.hpp"

namespace tfpgen::check::whole {
namespace {

void validate(const plan::Design& design, const Options& options) {
  if (options.image) {
    refuse_option(design, "a whole top makes its own picture", "leave out --image");
  }
  if (options.level != Level::rtl) {
    refuse_option(design, "a whole top is checked only as its Verilog", "leave out --level");
  }
  if (options.jitter_ps) refuse_jitter(design, "leave out --jitter");
  if (options.host_skew_ps != 0) {
    refuse_option(design, "a whole top's pins have the timing that it gives them",
                  R"(leave out --skew; "deskew" moves the chip's sampling point)");
  }
  const bool has_master = design.user->ports.contains("scl");
  if (options.i2c_script &&
      (has_master || !design.config.user_source.drives_chip() || !design.config.has_i2c())) {
    refuse_option(design, "an I2C script needs a chip under I2C, with no other master on its bus",
                  has_master ? "leave out --i2c" : R"(leave out --i2c, or set "control": "i2c")");
  }
}

Outcome watch(const Setup& setup, const tx::Script* script) {
  Outcome outcome;
  try {
    if (setup.design.config.user_source.drives_chip()) {
      ChipBench bench(setup, outcome, script);
      bench.watch(bench);
    } else {
      MonitorBench bench(setup, outcome);
      bench.watch(bench);
    }
  } catch (const TraceComplete&) {
    return outcome;
  }
  return outcome;
}

std::vector<Job> jobs(const plan::Design& /*design*/, const Options& /*options*/,
                      const Material& material) {
  const tx::Script* script = material.script ? &*material.script : nullptr;
  return {{Role::top, [script](const Setup& setup) { return watch(setup, script); }}};
}

}  // namespace

const Side side{validate, jobs};

}  // namespace tfpgen::check::whole
