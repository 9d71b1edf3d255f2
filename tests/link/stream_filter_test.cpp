#include <gmock/gmock.h>

#include <cmath>
#include <functional>
#include <numbers>

#include "sim/circuit.hpp"

namespace tfpgen::test::stream {
namespace {

constexpr std::size_t settled = 192;  // samples
constexpr std::size_t measured = 480;
constexpr int sample_hz = 48000;

using Samples = std::vector<double>;  // full scale is 1

class StreamFilter : public testing::TestWithParam<int> {
 protected:
  // `level` is given the time in seconds.
  [[nodiscard]] Samples filtered(const std::function<bool(double)>& level,
                                 std::size_t count = settled + measured) const {
    sim::Simulation simulation(filter_, {}, 1);
    std::uint32_t& clock = *simulation.pin("clk");
    std::uint32_t& in = *simulation.pin("in");
    Samples samples;
    for (std::int64_t at = 0; samples.size() < count; ++at) {
      const bool tick = at * sample_hz % hz_ < sample_hz;
      if (tick) samples.push_back(static_cast<std::int16_t>(*simulation.pin("out")) / 32768.0);
      in = (tick ? 2 : 0) | (level(static_cast<double>(at) / hz_) ? 1 : 0);
      for (const std::uint32_t edge : {0, 1}) {
        clock = edge;
        simulation.evaluate();
      }
    }
    return samples;
  }

 private:
  int hz_ = 1000 * GetParam();
  fs::path filter_ = compiled(
      "module top(input wire clk, input wire [1:0] in, output wire [15:0] out);\n"
      "tfpgen_stream_filter #(" +
          std::to_string(GetParam()) + ") u (clk, 1'b0, in[1], in[0], out);\nendmodule\n" +
          read_file(source_path("templates/sources/tfpgen_stream_filter.v")),
      {{"clk"}, {"in", sim::PinKind::input, 2}, {"out", sim::PinKind::output, 16}});
};

// That of a sine of the same power, once the filter has settled.
double amplitude(const Samples& samples) {
  double power = 0;
  for (std::size_t at = samples.size() - measured; at < samples.size(); ++at)
    power += samples[at] * samples[at];
  return std::sqrt(2 * power / measured);
}

auto sigma_delta(double hertz) {
  return [hertz, error = 0.0](double seconds) mutable {
    error += 0.5 + 0.4 * std::sin(2 * std::numbers::pi * hertz * std::max(0.0, seconds - 0.003));
    const bool bit = error >= 1;
    error -= bit ? 1 : 0;
    return bit;
  };
}

TEST_P(StreamFilter, PassesSound) {
  for (const double hertz : {1000, 10000, 12000}) {
    EXPECT_NEAR(20 * std::log10(amplitude(filtered(sigma_delta(hertz))) / 0.4), 0, 1) << hertz;
  }
}

TEST_P(StreamFilter, IsSilentFromTheStartOnAnySteadyDuty) {
  for (const auto& [hertz, duty] : std::vector<std::pair<int, double>>{{31250, 0.5},
                                                                       {31500, 0.25},
                                                                       {47000, 0.5},
                                                                       {98400, 0.9},
                                                                       {699000, 0.5},
                                                                       {1, 0},
                                                                       {1, 1}}) {
    const int period = 1000 * GetParam() / hertz;
    const int high = static_cast<int>(duty * period);
    const Samples samples = filtered([=, at = 0](double) mutable { return at++ % period < high; });
    // 70 dB under the fundamental of the largest square wave, for the carrier and for the offset.
    const double limit = 2 * 4 / std::numbers::pi * std::pow(10, -70 / 20.0);
    EXPECT_THAT(samples, testing::Each(testing::DoubleNear(0, limit))) << hertz << " " << duty;
  }
}

TEST_P(StreamFilter, ClipsAStepAndThenForgetsIt) {
  const Samples samples = filtered([](double seconds) { return seconds > 0.004; }, 1800);
  EXPECT_GT(std::ranges::max(samples), 0.999);
  EXPECT_GT(std::ranges::min(samples), -0.001);
  EXPECT_NEAR(samples.back(), std::exp(-(1800 - 192) / 512.0), 0.01);
}

INSTANTIATE_TEST_SUITE_P(Kilohertz, StreamFilter, testing::Values(2800, 25200));

}  // namespace
}  // namespace tfpgen::test::stream
