// empty_loop CONFIG OUTPUT_FOLDER FRAMES: runs the checker's compiled <name>_top with nothing but
// its clocks. No pin is read, so this is as fast as any checker of that design could be.
#include <cstdio>

#include "check/target.hpp"
#include "plan/catalog.hpp"
#include "sim/compile.hpp"
#include "sim/simulation.hpp"

int main(int argc, char** argv) try {
  using namespace tfpgen;
  if (argc != 4) throw std::runtime_error("usage: empty_loop CONFIG OUTPUT_FOLDER FRAMES");
  Diagnostics diagnostics;
  const auto config = config::load_config(plan::catalog(), argv[1], diagnostics).value();
  const auto design = plan::plan_design(config, diagnostics).value();
  check::Options options;
  options.design_folder = argv[2];

  const TemporaryFolder logs;
  const auto source = check::source_of(design, options, check::Role::top);
  sim::Simulation simulation(sim::compile(source, logs.path()), {}, 1);
  const Frequency rate = config.board ? config.board->oscillator : design.pixel_clock();
  // A top with no board has the chip's control pins, and would stay powered down.
  if (std::uint32_t* powered = simulation.pin("pd_n")) *powered = 1;
  const sim::Time period = sim::period_of(rate.in_hz());
  simulation.add_clock(simulation.pin(config.board ? "clk_osc" : "clk_pixel"), period, period);
  simulation.run_for(std::stoi(argv[3]) * sim::period_of(design.refresh_hz()));
  if (!simulation.locked_at()) throw std::runtime_error(simulation.why_not_locked());
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
