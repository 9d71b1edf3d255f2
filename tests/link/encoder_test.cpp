#include <fmt/core.h>
#include <gmock/gmock.h>

#include <bit>
#include <stdexcept>

#include "helpers/tools.hpp"
#include "helpers/workspace.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr int latency = 4;

std::string encoder_file() { return source_path("templates/link/tfpgen_tmds_encoder.v").string(); }

std::string run_or_throw(const Workspace& folder, const std::vector<std::string>& arguments) {
  const Outcome outcome = folder.run(arguments);
  if (outcome.status != 0) throw std::runtime_error(outcome.log);
  return outcome.log;
}

constexpr unsigned pixel(unsigned data) { return 0x400U | data; }
constexpr unsigned blank(unsigned ctrl, unsigned data = 0) { return ctrl << 8U | data; }

// The symbol before each clock edge, from the first. An X makes std::stoul throw or stop short.
std::vector<unsigned> simulate(const std::vector<unsigned>& inputs) {
  const Workspace folder;
  std::string hex;
  for (const unsigned input : inputs) hex += fmt::format("{:03x}\n", input);
  folder.write("inputs.hex", hex);
  run_or_throw(folder,
               {"iverilog", "-g2005", fmt::format("-Pencoder_bench.CLOCKS={}", inputs.size()),
                source_path("tests/link/encoder_bench.v").string(), encoder_file()});
  std::vector<unsigned> symbols;
  for (const auto& line : split(trimmed(run_or_throw(folder, {"vvp", "-n", "a.out"})), '\n')) {
    symbols.push_back(static_cast<unsigned>(std::stoul(line, nullptr, 16)));
  }
  return symbols;
}

// One symbol for each input.
std::vector<unsigned> encode(std::vector<unsigned> inputs) {
  inputs.insert(inputs.end(), latency, blank(0));
  const auto symbols = simulate(inputs);
  return {symbols.begin() + latency, symbols.end()};
}

TEST(Encoder, StartsInBlankingAndHasTheLatencyThatItStates) {
  EXPECT_THAT(simulate(std::vector(6, pixel(0xFF))),
              ElementsAre(0x354, 0x354, 0x354, 0x354, 0x200, 0x0FF));
  EXPECT_THAT(read_file(encoder_file()), HasSubstr("Latency: 4 clocks"));
}

TEST(Encoder, SendsTheControlTokensWhateverTheData) {
  EXPECT_THAT(encode({blank(0), blank(1), blank(2), blank(3), blank(0, 0xFF), blank(1, 0xFF),
                      blank(2, 0xFF), blank(3, 0xFF)}),
              ElementsAre(0x354, 0x0AB, 0x154, 0x2AB, 0x354, 0x0AB, 0x154, 0x2AB));
}

TEST(Encoder, BalancesBlackAndWhite) {
  EXPECT_THAT(encode(std::vector(10, pixel(0x00))),
              ElementsAre(0x100, 0x3FF, 0x100, 0x3FF, 0x100, 0x3FF, 0x100, 0x3FF, 0x100, 0x100));
  EXPECT_THAT(encode(std::vector(3, pixel(0xFF))), ElementsAre(0x200, 0x0FF, 0x0FF));
}

TEST(Encoder, ABlackLineEndsAtMinusEight) {
  int disparity = 0;
  for (const unsigned symbol : encode(std::vector(640, pixel(0x00)))) {
    disparity += 2 * std::popcount(symbol) - 10;
  }
  EXPECT_EQ(disparity, -8);
}

TEST(Encoder, OneClockOfBlankingClearsTheDisparity) {
  EXPECT_THAT(encode({pixel(0x00), blank(0), pixel(0x00), blank(0), pixel(0xFF)}),
              ElementsAre(0x100, 0x354, 0x100, 0x354, 0x200));
}

TEST(Encoder, IgnoresCtrlInActiveVideo) {
  EXPECT_THAT(encode({pixel(0x00) | blank(3), pixel(0x00) | blank(1)}), ElementsAre(0x100, 0x3FF));
}

// The first number after `mark`, on the last line of a tool's log that holds `label`.
double last_figure(const std::string& log, std::string_view label, std::string_view mark) {
  const std::string rest = log.substr(log.rfind(label));
  return std::stod(rest.substr(rest.find(mark) + mark.size()));
}

void synthesize(const Workspace& folder, const std::string& top) {
  folder.write("encoder.v", read_file(encoder_file()));
  folder.write("harness.v", read_file(source_path("bench/encoder_harness.v")));
  run_or_throw(folder,
               {require_tool("yosys"), "-q", "-p",
                fmt::format("read_verilog -DENCODER=tfpgen_tmds_encoder encoder.v harness.v; "
                            "synth_ice40 -top {} -json netlist.json",
                            top)});
}

std::string place_on_hx8k(const Workspace& folder) {
  return run_or_throw(
      folder, {require_tool(test::any_tool("nextpnr-ice40")), "--hx8k", "--package", "ct256",
               "--json", "netlist.json", "--freq", "300", "--timing-allow-fail", "--seed", "1"});
}

// Logic cells are never fewer than LUTs, so this also holds the LUTs under 109.
TEST(EncoderOnHx8k, ALaneIsSmall) {
  const Workspace folder;
  synthesize(folder, "tfpgen_tmds_encoder");
  EXPECT_LT(last_figure(place_on_hx8k(folder), " ICESTORM_LC: ", ":"), 109);
}

TEST(EncoderOnHx8k, ThreeLanesAreFast) {
  const Workspace folder;
  synthesize(folder, "encoder_harness");
  EXPECT_GE(last_figure(place_on_hx8k(folder), "Max frequency for clock", "': "), 240);
}

}  // namespace
}  // namespace tfpgen::test
