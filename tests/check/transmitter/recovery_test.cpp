// Disturbed clocks. The times here are those of docs/verification.md.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "check/generated.hpp"
#include "check/mismatch.hpp"
#include "check/transmitter/steps.hpp"

namespace tfpgen::test {
namespace {

using check::Role;
using check::tx::Bench;

constexpr int seed_count = 8;
constexpr std::uint32_t lock_bit = 1U << 4;

void start_video(Bench& bench) {
  bench.wait_until_ready();
  bench.feed().play(check::tx::small_program(bench.design()));
  check::tx::expect_video(bench);
  bench.run_for(bench.random().between(0, 100000) * sim::picosecond);
}

// Every pixel of a frame is compared, and right.
void expect_picture(Bench& bench) {
  const std::uint64_t before = bench.comparator().active_pixels();
  check::tx::expect_video(bench, 2);
  EXPECT_GE(bench.comparator().active_pixels() - before, 40U * 8);
}

// Takes the PLL's LOCK away while its clocks run on. Returns the PLL's pins.
std::uint32_t& drop_lock(Bench& bench) {
  for (const auto& [name, scope] : bench.simulation().module().scopes()) {
    if (!scope.contains("sim_pll_outputs")) continue;
    bench.begin_outage();
    std::uint32_t& pins = *scope.at("sim_pll_outputs");
    pins &= ~lock_bit;
    bench.run_for(sim::picosecond);
    EXPECT_EQ(*bench.pin("ready"), 0U);
    bench.confirm_status();  // the pads float
    return pins;
  }
  throw std::logic_error("the design has no PLL");
}

void run_at_duty(Bench& bench, int percent_high) {
  bench.stop_host_clock();
  bench.run_for(sim::microsecond);
  bench.start_host_clock(bench.design().pixel_clock(), percent_high);
  bench.wait_until_ready();
  expect_picture(bench);
}

struct Family {
  const char* board;
  sim::Time pll_reset;
};

class Recovery : public testing::TestWithParam<Family> {
 protected:
  static Generated design_with(const std::string& entries) {
    return Generated(
        fmt::format(R"({}, "board": "{}", {})", small_mode(), GetParam().board, entries));
  }

  // Apart from the PLL's own time to lock, which in the model is at most 6 us.
  static void expect_relock(Bench& bench, sim::Time since) {
    bench.wait_until_ready();
    const sim::Time locked_at = bench.simulation().locked_at().value();
    EXPECT_LE(locked_at - since, GetParam().pll_reset + bench.pixel_clocks(32) +
                                     bench.system_clocks(8) + 6 * sim::microsecond);
    EXPECT_LE(bench.now() - locked_at, bench.pixel_clocks(28));
    expect_picture(bench);
  }
};

TEST_P(Recovery, FromALossOfLockOfAnyLength) {
  Generated design = design_with(R"("source": "pattern")");
  for (int seed = 0; seed < seed_count; ++seed) {
    design.options.seed = seed;
    Bench bench(design.setup(Role::tx));
    start_video(bench);
    std::uint32_t& pll = drop_lock(bench);
    bench.run_for(sim::nanosecond << 2 * seed);
    pll |= lock_bit;
    const sim::Time restored_at = bench.now();
    bench.wait_until_ready();
    // In a cascade, the second PLL has to lock again.
    const sim::Time since = std::max(restored_at, bench.simulation().locked_at().value());
    EXPECT_LE(bench.now() - since, bench.pixel_clocks(28)) << seed;
    expect_picture(bench);
  }
}

TEST_P(Recovery, FromALossOfLockOrOfAHostsClock) {
  Generated design = design_with(R"("source": "pins")");
  for (int seed = 0; seed < seed_count; ++seed) {
    SCOPED_TRACE(seed);
    design.options.seed = seed;
    Bench bench(design.setup(Role::tx));
    start_video(bench);
    drop_lock(bench);
    const sim::Time dropped_at = bench.now();
    bench.run_for(sim::microsecond);
    expect_relock(bench, dropped_at);

    bench.stop_host_clock();
    bench.run_for(sim::microsecond << seed);
    bench.start_host_clock(design.design.pixel_clock());
    expect_relock(bench, bench.now());
  }
}

TEST_P(Recovery, TheRisingEdgeServesAtAnyDuty) {
  const Generated design = design_with(R"("source": "pins")");
  Bench bench(design.setup(Role::tx));
  start_video(bench);
  for (const int percent_high : {30, 70}) run_at_duty(bench, percent_high);
}

INSTANTIATE_TEST_SUITE_P(Each, Recovery,
                         testing::Values(Family{"hx8k-breakout", 2 * sim::microsecond},
                                         Family{"ulx3s-85f", sim::millisecond}));

// A clock from the PLL falls half a period after it rises, whatever IDCK does.
TEST(Duty, BothEdgesNeedAnEvenOneWhereThePllsClockSamples) {
  const Generated design(small_mode() +
                         R"(, "board": "hx8k-breakout", "source": "pins", "bus_width": 12)");
  for (const int percent_high : {30, 70}) {
    Bench bench(design.setup(Role::tx));
    start_video(bench);
    run_at_duty(bench, 50);
    EXPECT_THROW(run_at_duty(bench, percent_high), check::Mismatch) << percent_high;
  }
}

TEST(Duty, BothEdgesServeWhereIdckItselfSamples) {
  for (const auto& [role, entries] :
       {std::pair{Role::core, R"("bus_width": 12)"},
        {Role::tx, R"("bus_width": 12, "board": "ulx3s-85f", "source": "pins")"}}) {
    const Generated design(small_mode() + ", " + entries);
    Bench bench(design.setup(role));
    start_video(bench);
    for (const int percent_high : {30, 70}) run_at_duty(bench, percent_high);
  }
}

}  // namespace
}  // namespace tfpgen::test
