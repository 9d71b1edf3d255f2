// I2C on the Verilog: real drivers' traffic, users' scripts and an outside decoder.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "check/generated.hpp"
#include "check/transmitter/steps.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using check::tx::Bytes;
using nlohmann::json;
using Rate = check::I2cMaster::Rate;
using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Bytes hex_bytes(const std::string& text) {
  Bytes bytes;
  for (const auto& word : words(text)) {
    bytes.push_back(static_cast<std::uint8_t>(std::stoi(word, nullptr, 16)));
  }
  return bytes;
}

void play_step(check::tx::I2cHost& host, int address, const json& step) {
  if (step.contains("write")) {
    const Bytes bytes =
        hex_bytes(step["write"].get<std::string>() + " " + step["data"].get<std::string>());
    EXPECT_TRUE(host.transfer({{address, false, bytes}}));
    return;
  }
  const Bytes wanted = hex_bytes(step["expect"]);
  std::vector<model::I2cMessage> messages{{address, false, hex_bytes(step["read"])}};
  if (step.value("stop_before_read", false)) host.transfer(std::exchange(messages, {}));
  messages.push_back({address, true, {}, static_cast<int>(wanted.size())});
  const Bytes read = host.transfer(messages).value();
  const std::uint8_t mask = hex_bytes(step.value("mask", "FF")).at(0);
  for (std::size_t index = 0; index < wanted.size(); ++index) {
    EXPECT_EQ(read.at(index) & mask, wanted[index] & mask) << step;
  }
}

void play_trace(const check::Setup& setup, const json& trace, Rate rate, bool pixel_clock) {
  SCOPED_TRACE(fmt::format("{} at {} kHz, {} a pixel clock", trace["name"].get<std::string>(),
                           rate == Rate::khz_100 ? 100 : 400, pixel_clock ? "with" : "without"));
  const int address = hex_bytes(trace["address"]).at(0);
  check::tx::Bench bench(setup);
  if (!pixel_clock) bench.stop_host_clock();
  model::Pins pins{.isel = false,
                   .edge_htplg = trace["htplg"] == 1,
                   .ctl_a_dk = static_cast<std::uint8_t>(address & 7),
                   .rsen = trace["rsen"] == 1};
  check::tx::change_pins(bench, pins);
  pins.isel = true;
  check::tx::change_pins(bench, pins);
  bench.wait_until_ready();
  bench.feed().play(check::tx::small_program(setup.design));

  check::tx::I2cHost host(bench);
  host.master().set_rate(rate);
  for (const json& step : trace["steps"]) play_step(host, address, step);
  EXPECT_EQ(*bench.pin("tx_enable") != 0, trace["link_on_after"].get<bool>());
}

TEST(I2c, RealDriversGetTheirAnswers) {
  const json traces = json::parse(read_file(source_path("tests/data/i2c_traces.json")))["traces"];
  ASSERT_EQ(traces.size(), 8U);
  for (const json& trace : traces) {
    const Generated core(fmt::format(R"({}, "control": "pins", "part": {}, "input_voltage": {})",
                                     small_mode(), trace["part"].dump(),
                                     trace["vlow"] == 1 ? 1.8 : 3.3));
    const check::Setup setup = core.setup(check::Role::core);
    for (const Rate rate : {Rate::khz_100, Rate::khz_400}) {
      for (const bool pixel_clock : {false, true}) play_trace(setup, trace, rate, pixel_clock);
    }
  }
}

// Only SCL and SDA, in steps of 10 ns.
std::string two_wires(const std::string& waves) {
  std::string text =
      "$timescale 10 ns $end\n$var wire 1 c scl $end\n$var wire 1 d sda $end\n"
      "$enddefinitions $end\n";
  std::map<std::string, char> codes;
  for (const auto& line : split(waves, '\n')) {
    const auto fields = words(line);
    if (fields.size() > 4 && fields[0] == "$var" && fields[2] == "1") {
      if (fields[4] == "bsel_scl") codes[fields[3]] = 'c';
      if (fields[4] == "dsel_sda") codes[fields[3]] = 'd';
    } else if (line.starts_with('#')) {
      text += fmt::format("#{}\n", std::stoll(line.substr(1)) / 10000);
    } else if (line.size() > 1 && codes.contains(line.substr(1))) {
      text += fmt::format("{}{}\n", line[0], codes[line.substr(1)]);
    }
  }
  return text;
}

TEST(I2c, SigrokReadsATransactionAsWeDo) {
  const Generated core(small_mode() + R"(, "i2c_address_strap": 2)");
  check::Setup setup = core.setup(check::Role::core, true);
  setup.trace = check::TraceWindow{core.folder / "all.vcd", 0, sim::second};
  {
    check::tx::Bench bench(setup);
    bench.stop_host_clock();
    bench.run_for(2 * sim::microsecond);
    check::tx::I2cHost host(bench);
    EXPECT_THAT(host.read(0x02, 2), ElementsAre(0x10, 0x04));
    EXPECT_FALSE(host.transfer({{0x38, false}}));
    bench.run_for(2 * sim::microsecond);
  }
  core.folder.write("bus.vcd", two_wires(core.folder.read("all.vcd")));
  const Outcome outcome = core.folder.run(
      words("sigrok-cli -I vcd -i bus.vcd -P i2c:scl=scl:sda=sda -A i2c=addr-data"));
  ASSERT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_EQ(replace_all(replace_all(outcome.out, "i2c-1: ", ""), "\n", ", "),
            "Start, Write, Address write: 3A, ACK, Data write: 02, ACK, Start repeat, Read, "
            "Address read: 3A, ACK, Data read: 10, ACK, Data read: 04, NACK, Stop, "
            "Start, Write, Address write: 38, NACK, Stop, ");
}

TEST(I2c, AScriptGivesItsReadsAndThePicture) {
  Generated core(small_mode() + R"(, "control": "i2c")");
  core.use_script(
      "i2ctransfer -y 1 w1@0x38 0x00 r4\n"
      "i2cget -y 1 0x39 0x00\n"
      "i2cset -y 1 0x38 0x08 0xBF\n"
      "sleep 1\n"
      "i2cget -y 1 0x38 0x3A w\n"
      "i2cget -y 1 0x38 0x3C w\n");
  const check::Result result = core.check();
  ASSERT_EQ(result.mismatch.value_or("passed"), "passed");
  EXPECT_THAT(result.i2c_reads,
              ElementsAre("0x4c 0x01 0x10 0x04", HasSubstr("nothing acknowledges line 2"), "0x005c",
                          "0x001f"));
  EXPECT_EQ(core.frame(result).pixels.front(), 0xFFFFFFU);
}

TEST(I2c, AScriptThatLeavesTheScreenDarkOrWrongNeverPasses) {
  Generated core(small_mode() + R"(, "control": "i2c")");
  const auto verdict = [&](const std::string& script) {
    core.use_script(script);
    return core.verdict();
  };
  const std::string set = "i2cset -y 1 0x38 ";
  EXPECT_THAT(verdict("i2cget -y 1 0x38 0x08\n"), AllOf(HasSubstr("stays dark"), HasSubstr("PD")));
  EXPECT_THAT(verdict("i2cset -y 1 0x3C 0x08 0xBF\n"), HasSubstr("the chip is at 0x38"));
  EXPECT_THAT(verdict(set + "0x08 0xFF\n"), HasSubstr("TDIS"));
  EXPECT_THAT(verdict(set + "0x08 0xBD\n"), HasSubstr("EDGE"));
  EXPECT_THAT(verdict(set + "0x08 0xBB\n"), HasSubstr("BSEL"));
  EXPECT_THAT(verdict(set + "0x08 0x8F\n"), AllOf(HasSubstr("HEN"), HasSubstr("VEN")));
  EXPECT_THAT(verdict(set + "0x08 0xBF\n" + set + "0x33 0x70\n"),
              AllOf(HasSubstr("DE_DLY"), HasSubstr("24")));
  EXPECT_EQ(verdict("i2ctransfer -y 1 w9@0x38 0x32 24 0x40 5 0 64 0 24 0\n" + set + "0x08 0xBF\n"),
            "passed");
}

TEST(I2c, AFaultyScriptIsBadInputWithEveryLine) {
  Generated core(small_mode() + R"(, "control": "i2c")");
  core.use_script("i2cset -y 1 0x38 0x108 1\n\ni2cgte -y 1 0x38\n");
  EXPECT_THAT([&] { check::validate_options(core.design, core.options); },
              ThrowsMessage<Failure>(AllOf(HasSubstr("script.sh: line 1"), HasSubstr("line 3"))));
}

class Parts : public ::testing::TestWithParam<const char*> {};

TEST_P(Parts, AgreeWithTheModelUnderRandomTraffic) {
  Generated core(small_mode() + ", " + GetParam());
  for (core.options.seed = 1; core.options.seed <= 5; ++core.options.seed) {
    EXPECT_EQ(core.verdict(), "passed");
  }
}

INSTANTIATE_TEST_SUITE_P(
    Each, Parts,
    ::testing::Values(R"("control": "pins", "hdcp_stub": true, "datasheet": "as-printed")",
                      R"("part": "tfp510", "control": "pins", "system_clock_mhz": 8)",
                      R"("part": "sii164", "control": "pins", "input_voltage": 3.3)",
                      R"("part": "tfp513", "control": "i2c", "de_generator": true,
                                      "start_enabled": true, "bus_width": 12, "edge": "falling")",
                      R"("part": "tfp510", "deskew": -4)"));

// The pause in which writes land grows with the ratio of the clocks, and the watch must outlast it.
TEST(I2cClocks, AnyRatioToThePixelClockPasses) {
  for (const int megahertz : {1, 300}) {
    const Generated core(fmt::format(
        R"("mode": "{} 33 34 40 45 9 10 11 12", "control": "i2c", "system_clock_mhz": 8)",
        megahertz));
    EXPECT_EQ(core.verdict(), "passed") << megahertz;
  }
}

}  // namespace
}  // namespace tfpgen::test
