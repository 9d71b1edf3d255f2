// The pipeline as a library: what its listener hears, and that it prints nothing.
#include "pipeline/steps.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "helpers/workspace.hpp"
#include "pipeline/draft.hpp"
#include "support/text.hpp"

namespace tfpgen::pipeline {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

struct Transcript : Listener {
  void on_warnings(std::string_view text) override { heard.emplace_back(text); }
  void on_i2c_read(std::string_view line) override { heard.emplace_back(line); }
  void on_summary(const Summary& summary) override {
    heard.emplace_back("summary");
    report = summary.report;
    products = summary.products;
  }

  std::vector<std::string> heard;
  nlohmann::json report;
  std::vector<std::string> products;
};

class Steps : public testing::Test {
 protected:
  Steps() {
    testing::internal::CaptureStdout();
    testing::internal::CaptureStderr();
  }

  ~Steps() override {
    EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr(), "");
  }

  test::Workspace space;
  const Paths paths{space.write("c.json", R"({"control": "i2c", "start_enabled": true,
      "mode": "25.175 64 68 76 80 16 18 20 22"})"),
                    space / "out"};
  Transcript transcript;
};

TEST_F(Steps, ADraftHasTheFilesThatGenerateWrites) {
  const Draft draft = draft_of(space / "absent.json", space.read("c.json"), transcript);
  generate(paths, transcript);
  EXPECT_THAT(draft.files, Contains(testing::Field(&File::path, "rtl/dvi_core.v")));
  for (const File& file : draft.files) EXPECT_EQ(space.read("out/" + file.path), file.content);
}

TEST_F(Steps, WarningsAndReadsComeBeforeTheSummary) {
  generate(paths, transcript);
  space.write("out/rtl/dvi_core.v", "edited");
  const auto script = space.write("s.sh", "i2cget -y 1 0x38 0x00\ni2cset -y 1 0x38 0x08 0x37\n");
  check(paths, {{.i2c_script = script}}, transcript);
  EXPECT_THAT(transcript.heard, ElementsAre("summary", HasSubstr("[edited-file-moved]"),
                                            HasSubstr("0x4c"), "summary"));
  EXPECT_EQ(transcript.report["check"]["passed"], true);
  EXPECT_THAT(transcript.products, Contains("frame.png"));
}

TEST_F(Steps, AMismatchIsThrownAfterItsSummary) {
  generate(paths, transcript);
  const std::string chip = "out/rtl/dvi_chip.v";
  space.write(chip, replace_all(space.read(chip), "{vsync, hsync}", "{hsync, vsync}"));
  const auto is_mismatch = testing::Property(&Failure::code, ExitCode::mismatch);
  EXPECT_THAT([&] { check(paths, {.rtl = paths.output}, transcript); },
              testing::Throws<Failure>(is_mismatch));
  EXPECT_EQ(transcript.report["check"]["passed"], false);
}

}  // namespace
}  // namespace tfpgen::pipeline
