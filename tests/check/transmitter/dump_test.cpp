// Diagnoses from a real chip's registers, and advice in the script's own terms.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "check/generated.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

// `de_generator` is registers 0x32 to 0x39.
std::string register_dump(const std::string& modes, int line, int frame,
                          const std::string& de_generator = "00 00 00 00 00 00 00 00") {
  return fmt::format(
      "00: 4c 01 10 04 00 00 14 64 {} 80 00 a9 d0 97 00\n30: 00 00 {} {:02x} {:02x} {:02x} {:02x} "
      "00 00\n",
      modes, de_generator, line & 255, line >> 8, frame & 255, frame >> 8);
}

// The verdict, then the warnings and what is printed.
std::string diagnosis(Generated& core, const std::string& script) {
  core.use_script(script);
  try {
    const check::Result result = core.check();
    std::string text = result.mismatch.value_or("passed") + "\n";
    for (const Diagnostic& warning : result.warnings) text += to_text(warning);
    return text + join(result.i2c_reads, "\n");
  } catch (const Failure& failure) {
    return failure.what();
  }
}

TEST(RegisterDump, IsLoadedDecodedAndJudged) {
  Generated core(R"("control": "i2c", )" + small_mode());
  const config::Mode& mode = core.design.config.mode;
  const int line = mode.horizontal.total();
  const int frame = mode.lines();
  EXPECT_THAT(diagnosis(core, register_dump("bf 06", line, frame)),
              AllOf(testing::StartsWith("passed"), HasSubstr("PD = 1"),
                    HasSubstr(fmt::format("H_RES = {} ", line)), Not(HasSubstr("warning"))));
  EXPECT_THAT(
      diagnosis(core, "pi@zero:~ $ i2cdump -y 3 0x38\n" + register_dump("ff 00", line, frame)),
      AllOf(HasSubstr("clear TDIS: i2cset -y 3 0x38 0x08 0xbf"), HasSubstr("RSEN is 0")));
  EXPECT_THAT(diagnosis(core, register_dump("be 06", 0, 0) + "i2cset -y 1 0x38 8 0xbf"),
              AllOf(testing::StartsWith("passed"), HasSubstr("warning[odd-i2c]: H_RES is 0")));
  EXPECT_THAT(diagnosis(core, register_dump("bf 06", line, 0)),
              HasSubstr("cause: V_RES is 0, so the chip has seen no VSYNC"));
  EXPECT_THAT(diagnosis(core, register_dump("bf 06", 1056, 628)),
              HasSubstr("cause: H_RES and V_RES say that the host sends 1056 clocks a line and 628 "
                        "lines, which is 800x600@60"));
  EXPECT_THAT(diagnosis(core, "$ i2cget -y 1 0x38 8\n0xbb"),
              AllOf(HasSubstr("wrong bus width"), HasSubstr("lacks registers 0x32")));
}

TEST(RegisterDump, TellsTheHostsModeIfTheConfigNamesNone) {
  Generated core(R"("control": "i2c", )" + small_mode());
  core.design.config.given.erase("mode");
  EXPECT_THAT(diagnosis(core, register_dump("bf 06", 2200 - 2048, 1125)),
              AllOf(testing::StartsWith("passed"), HasSubstr("1920x1080@60")));
  EXPECT_THAT(diagnosis(core, register_dump("bf 06", 1056, 628, "00 70 1b 00 20 03 58 02")),
              HasSubstr("DE_DLY (0x32, 0x33) is 0, the mode needs 216"));
  EXPECT_THAT(diagnosis(core, register_dump("bf 06", 1056, 628, "d8 70 1b 00 20 03 58 02")),
              AllOf(HasSubstr("error[missing-key]"), HasSubstr(R"(write "mode": "800x600@60")")));
  EXPECT_THAT(diagnosis(core, register_dump("bf 06", 900, 500, "d8 70 1b 00 20 03 e0 01")),
              HasSubstr("does not fit that raster"));
  EXPECT_THAT(diagnosis(core, register_dump("bf 06", 2200 - 2048, 1125, "c0 70 29 00 80 07 38 04")),
              HasSubstr("a real chip's DE generator stops at 2047"));
}

TEST(RegisterDump, OfAnotherChipIsNotLoaded) {
  Generated core(R"("control": "i2c", )" + small_mode());
  EXPECT_THAT(diagnosis(core, "00: 01 00 06 00 00 00 00 00 3f"),
              HasSubstr(R"(write "part": "sii164")"));
  EXPECT_THAT(diagnosis(core, "00: 00 ff ff ff ff ff ff 00 bf"), HasSubstr("so it is no TFP410"));
  EXPECT_THAT(diagnosis(core, "$ i2cdump -y 1 0x3f\n" + register_dump("bf 06", 0, 0)),
              HasSubstr(R"(write "i2c_address_strap": 7)"));
  EXPECT_THAT(diagnosis(core, "$ i2cdump -y 1 0x50\n00: 00 ff ff ff ff ff ff 00 bf"),
              AllOf(HasSubstr("powered down"), HasSubstr("another chip, at 0x50")));
}

TEST(ScriptAdvice, KnowsTheScriptsBusAndEightBitAddresses) {
  Generated core(R"("control": "i2c", )" + small_mode());
  EXPECT_THAT(
      diagnosis(core, "i2cset -y 0 0x50 0 0\ni2cset -y 2 0x70 8 0xbf"),
      AllOf(HasSubstr("set PD: i2cset -y 2 0x38 0x08 0xbf"), HasSubstr("0x70 is the 8-bit form")));
  EXPECT_THAT(diagnosis(core, "i2c dev 1\ni2c mw 38 08 be"), HasSubstr("set PD: i2c mw 38 08 bf"));
  EXPECT_THAT(diagnosis(core, "i2cset -y 1 0x38 8 0xbe\ni2cset -y 2 0x38 8 0xbf"),
              HasSubstr("line 2: error[bad-script]"));
  EXPECT_THAT(
      diagnosis(core,
                "i2cdetect -y 0 0x38 0x39\ni2cdetect -y 1 0x37 0x39\ni2cset -y 1 0x38 8 0xbf"),
      AllOf(testing::StartsWith("passed"), HasSubstr("   -- --\n"), HasSubstr("-- 38 --")));
}

}  // namespace
}  // namespace tfpgen::test
