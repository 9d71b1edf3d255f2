// What one command leaves for the next: nothing good is lost, and nothing stale is believed.
#include <gmock/gmock.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "helpers/fake_tool.hpp"
#include "helpers/tools.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Results : public testing::Test {
 protected:
  Results() {
    space.write("board.json", R"({"device": "hx1k", "package": "tq144",
      "oscillator": {"pin": 49, "mhz": 12, "pll_pad": true}, "programmer": ["-b", "ice40_generic"],
      "tmds": {"lanes": [{"p": 1, "n": 2}, {"p": 3, "n": 4}, {"p": 7, "n": 8}],
               "clock": {"p": 9, "n": 10}}})");
    space.write("c.json", config.dump());
  }

  Outcome run(const std::string& line, std::vector<std::string> environment = {}) {
    fs::remove(space / "loaded");
    auto arguments = words(line);
    arguments.insert(arguments.begin() + 1, {"c.json", "-o", "o"});
    arguments.insert(arguments.begin(), program.string());
    environment.push_back(loader);
    Outcome outcome = space.run(arguments, environment);
    expect_agreement(line);
    return outcome;
  }

  void succeed(const std::string& line, const std::vector<std::string>& environment = {}) {
    const Outcome outcome = run(line, environment);
    EXPECT_EQ(outcome.status, 0) << line << "\n" << outcome.log;
  }

  // After every command, however it ended.
  void expect_agreement(const std::string& line) const {
    const json found = report();
    const std::string page = space.read("o/report.html");
    EXPECT_EQ(found.contains("bitstream"), space.has("o/dvi.bin")) << line;
    EXPECT_EQ(page.find("Timing met") != page.npos, space.has("o/dvi.bin")) << line;
    EXPECT_EQ(page.find("<img") != page.npos, space.has("o/frame.png")) << line;
    EXPECT_EQ(page.find("Not checked") == page.npos, found.contains("check")) << line;
  }

  // What `program` loads when there is no tool to build or check with.
  std::string loaded_without_tools(const std::string& flags = "") {
    succeed("program " + flags, {"YOSYS=absent", "NEXTPNR_ICE40=absent", "VERILATOR=absent"});
    return read_file_if_present(space / "loaded").value_or("nothing");
  }

  // The real tool, under another identity, with a shell command before each of its jobs.
  [[nodiscard]] std::string wrapped(const std::string& tool, const std::string& first) const {
    return fake_tool(space, test::any_tool(tool).variable,
                     "case $1 in -V|--version) ;; *) " + first + ";; esac\nexec " +
                         shell_word(require_tool(test::any_tool(tool))) + " \"$@\"");
  }

  // A source whose lines are short in its thirteenth frame, which a default check does not reach.
  void use_late_fault() {
    space.write("late.v", R"(
      module late (input clk, output de, hsync, vsync, output [7:0] r, g, b);
        reg [5:0] x = 0;
        reg [3:0] y = 0, frame = 0;
        always @(posedge clk) begin
          x <= x == 47 ? 6'd0 : x + 6'd1;
          if (x == 47) y <= y == 13 ? 4'd0 : y + 4'd1;
          if (x == 47 && y == 13) frame <= frame + 4'd1;
        end
        assign de = x < 32 && y < 8 && !(frame == 12 && x == 31);
        assign hsync = !(x >= 36 && x < 40);
        assign vsync = !({y, x} >= {4'd8, 6'd36} && {y, x} < {4'd10, 6'd36});
        assign {r, g, b} = {x, 2'd0, y, 12'd0};
      endmodule)");
    config["source"] = {{"files", {"late.v"}}, {"top", "late"}};
    space.write("c.json", config.dump());
  }

  [[nodiscard]] json report() const { return json::parse(space.read("o/report.json")); }
  [[nodiscard]] std::string bitstream() const { return space.read("o/dvi.bin"); }

  Workspace space;
  fs::path program = tfpgen_program();
  json config{{"board", "board.json"}, {"mode", "25.2 32 36 40 48 8 9 11 14 -hsync -vsync"}};
  const std::string loader =
      fake_tool(space, "OPENFPGALOADER", R"(for f; do :; done; cp "$f" loaded)");
};

TEST_F(Results, ABitstreamOutlivesEverythingButAChangeOfItsDesign) {
  succeed("build --no-check --pnr-seed 42");
  const std::string built = bitstream();
  EXPECT_TRUE(loaded_without_tools() == built);
  EXPECT_TRUE(loaded_without_tools("--pnr-seed 42 --flash") == built);
  EXPECT_EQ(run("program --no-check --pnr-seed 7", {"YOSYS=absent"}).status, 3);
  EXPECT_FALSE(space.has("loaded"));

  EXPECT_EQ(run("build", {"YOSYS=absent"}).status, 3);
  EXPECT_EQ(run("build", {"VERILATOR=absent"}).status, 3);
  EXPECT_EQ(run("build --no-check", {wrapped("nextpnr-ice40", "exit 1")}).status, 3);
  for (const int signal : {SIGTERM, SIGKILL}) {
    const auto yosys =
        wrapped("yosys", "kill -" + std::to_string(signal) + " $PPID; sleep 1; exit 1");
    EXPECT_EQ(run("build --no-check", {yosys}).status, 128 + signal);
  }
  fs::remove(space / "o/README.md");
  succeed("generate");
  EXPECT_TRUE(bitstream() == built);
  EXPECT_EQ(report()["seed"], 42);

  EXPECT_THAT(run("check --level bitstream").err, Not(HasSubstr("Placing")));
  EXPECT_EQ(report()["check"]["passed"], true);
  EXPECT_TRUE(bitstream() == built);

  config["mode"] = "25.2 32 36 40 48 8 9 11 15 -hsync -vsync";
  space.write("c.json", config.dump());
  EXPECT_EQ(run("program --no-check", {wrapped("yosys", "kill $PPID; sleep 9")}).status,
            128 + SIGTERM);
  EXPECT_FALSE(space.has("o/dvi.bin") || space.has("o/frame.png") || space.has("loaded"));
  EXPECT_EQ(run("program", {"YOSYS=absent"}).status, 3);
}

TEST_F(Results, ABitstreamFromMakeIsNotTakenForTheBuiltOne) {
  succeed("build --no-check");
  const std::string built = bitstream();
  const std::string pins = space.read("o/dvi.pcf");
  space.write("o/dvi.pcf", replace_all(pins, " 10\n", " 11\n"));
  ASSERT_EQ(space.run({"make", "-C", "o"}).status, 0);
  const std::string made = bitstream();
  ASSERT_FALSE(made == built);
  space.write("o/dvi.pcf", pins);
  EXPECT_TRUE(loaded_without_tools() == built);

  // Nor does it outlive the edit that it was made from.
  space.write({{"o/dvi.pcf", "edited"}, {"o/dvi.bin", made}});
  succeed("generate");
  EXPECT_FALSE(space.has("o/dvi.bin"));

  space.write("o/.tfpgen/built/dvi.bin", made);
  EXPECT_EQ(run("program", {"YOSYS=absent"}).status, 3);
}

TEST_F(Results, BuildTrustsOnlyItsOwnWorkOfAtLeastTheSameRigour) {
  const auto builds_again = [&](const std::string& line) {
    const Outcome outcome = run(line);
    EXPECT_EQ(outcome.status, 0) << outcome.log;
    return outcome.err.find("Placing") != std::string::npos;
  };
  EXPECT_TRUE(builds_again("program --no-check"));
  EXPECT_FALSE(report().contains("check"));
  EXPECT_TRUE(builds_again("build"));
  EXPECT_FALSE(builds_again("build --no-check"));

  for (const auto& [step, place] : {std::pair("build", "/report"), {"check", "/report/check"}}) {
    const std::string path = std::string("o/.tfpgen/") + step + ".record.json";
    json record = json::parse(space.read(path));
    record[json::json_pointer(place)]["warnings"] = {std::string(step) + " warned\n"};
    space.write(path, record.dump());
  }
  for (const char* line : {"build -q", "program -q"}) {
    EXPECT_THAT(run(line).err, AllOf(HasSubstr("build warned\n"), HasSubstr("check warned\n")));
  }

  program = space.write("other", read_file(program) + "another release");
  fs::permissions(program, fs::perms::owner_all);
  EXPECT_FALSE(builds_again("program"));
  EXPECT_THAT(run("build").err, AllOf(HasSubstr("Simulating"), HasSubstr("Placing")));
}

TEST_F(Results, AnotherSeedsMissIsReportedAndTheGoodBitstreamCanStillBeLoaded) {
  const auto placer =
      fake_tool(space, "NEXTPNR_ICE40",
                shell_word(require_tool(test::any_tool("nextpnr-ice40"))) + R"( "$@" || exit
      case "$*" in *"--seed 5"*)
        sed -i -E 's/"achieved": [0-9.]+/"achieved": 1/g' .tfpgen/timing.json;; esac)");
  succeed("build --no-check", {placer});
  const std::string built = bitstream();
  EXPECT_EQ(run("build --no-check --pnr-seed 5", {placer}).status, 4);
  EXPECT_EQ(report()["timing_met"], false);
  EXPECT_TRUE(loaded_without_tools() == built);
  EXPECT_EQ(report()["timing_met"], true);

  // Another nextpnr's miss leaves nothing to load.
  fs::last_write_time(space / "fake NEXTPNR_ICE40", fs::file_time_type::clock::now());
  EXPECT_EQ(run("build --no-check --pnr-seed 5", {placer}).status, 4);
  EXPECT_EQ(run("program", {"YOSYS=absent"}).status, 3);
}

TEST_F(Results, AFailedCheckIsNotHiddenByAnEasierOne) {
  use_late_fault();
  succeed("build");
  const std::string built = bitstream();
  EXPECT_EQ(run("check --frames 20").status, 1);
  const auto named = HasSubstr("[failed-check]: this design has failed `tfpgen check --frames 20`");
  const Outcome easier = run("check");
  EXPECT_EQ(easier.status, 0);
  EXPECT_THAT(easier.err, named);
  EXPECT_EQ(report()["check"]["passed"], false);
  for (const char* line : {"build", "program"}) {
    const Outcome refused = run(line);
    EXPECT_EQ(refused.status, 1) << line;
    EXPECT_THAT(refused.err, named);
    EXPECT_FALSE(space.has("loaded"));
  }
  EXPECT_THAT(run("program --no-check -q").err, named);
  EXPECT_TRUE(space.read("loaded") == built);

  space.write("late.v", space.read("late.v") + "// changed\n");
  EXPECT_THAT(run("generate").err, Not(named));
}

TEST_F(Results, ABuildThatBlamesTheDesignBarsItsOlderBitstreamUntilItPasses) {
  use_late_fault();
  succeed("build --no-check");
  const auto yosys = wrapped("yosys", "echo 'source/late.v:3: ERROR: no such thing'; exit 1");
  EXPECT_EQ(run("build", {yosys}).status, 2);
  EXPECT_EQ(report()["check"]["passed"], false);
  const Outcome refused = run("program");
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, AllOf(HasSubstr("`tfpgen build`"), HasSubstr("no such thing")));
  succeed("build");
  EXPECT_EQ(report()["check"]["passed"], true);
  EXPECT_THAT(run("program").err, Not(HasSubstr("failed-check")));
}

TEST_F(Results, AnInputInTheFolderIsReadFirstAndNeverLost) {
  config.erase("board");
  space.write("c.json", config.dump());
  succeed("check");
  const std::string card = space.read("o/frame.png");
  succeed("check --image o/frame.png");
  EXPECT_TRUE(space.read("o/frame.png") == card);
  EXPECT_FALSE(space.has("o/edited"));

  // The design changes, so the picture is out of date before the check begins.
  config["name"] = "other";
  space.write("c.json", config.dump());
  fs::create_symlink("o/frame.png", space / "link.png");
  EXPECT_THAT(run("check --image link.png", {"VERILATOR=absent"}).err, HasSubstr("[input-moved]"));
  EXPECT_TRUE(space.read("o/edited/frame.png") == card);
}

TEST_F(Results, ACheckOfEditedVerilogIsForgottenWithTheEdit) {
  config.erase("board");
  space.write("c.json", config.dump());
  succeed("generate");
  const std::string chip = space.read("o/rtl/dvi_chip.v");
  space.write("o/rtl/dvi_chip.v", replace_all(chip, "{vsync, hsync}", "{hsync, vsync}"));
  EXPECT_EQ(run("check --rtl o").status, 1);
  space.write("o/rtl/dvi_chip.v", chip);
  EXPECT_THAT(run("generate").err, Not(HasSubstr("failed-check")));
  EXPECT_FALSE(report().contains("check"));
}

}  // namespace
}  // namespace tfpgen::test
