#include <fmt/format.h>
#include <gmock/gmock.h>

#include <set>

#include "chip/core_workspace.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using testing::HasSubstr;
using testing::Not;

void expect_silent(const Outcome& outcome) {
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.log, "");
}

File header_of(const std::string& json) { return files_from(json, "", "_regs.h").at(0); }

// The README from its section on the registers; all of it if there is none.
std::string guide_of(const std::string& json) {
  const std::string readme = files_from(json, "README.md").at(0).content;
  const auto start = readme.find("## Registers");
  return readme.substr(start == std::string::npos ? 0 : start);
}

TEST(CoreReadme, SpeaksOfALicenceOnlyForHdmi) {
  EXPECT_THAT(guide_of(R"({"link": "hdmi"})"), testing::HasSubstr("needs a licence"));
  EXPECT_THAT(guide_of("{}"), testing::Not(testing::HasSubstr("HDMI")));
}

class CoreLint : public testing::TestWithParam<const char*> {};

// With no top named, Verilator also objects to a file that nothing instantiates.
TEST_P(CoreLint, NoToolHasAnythingToSay) {
  const CoreWorkspace core(GetParam());
  const auto top = core.config().name + "_core";
  expect_silent(core.run_on_sources({"verilator", "--lint-only", "--quiet-exit", "-Wall"}));
  expect_silent(core.run_on_sources({"iverilog", "-g2005", "-Wall", "-o", "core", "-s", top}));
  expect_silent(core.run_on_sources(
      {"yosys", "-q", "-p", "hierarchy -check -top " + top + "; prep; check -assert"}));
}

INSTANTIATE_TEST_SUITE_P(
    Configs, CoreLint,
    testing::Values("{}", R"({"name": "second", "bus_width": 12, "edge": "falling", "deskew": 3})",
                    R"({"de_generator": true, "datasheet": "as-printed"})", R"({"part": "tfp513"})",
                    R"({"control": "i2c", "system_clock_mhz": 8})",
                    R"({"control": "i2c", "start_enabled": true, "de_generator": true})",
                    R"({"control": "pins", "part": "tfp510", "system_clock_mhz": 100})",
                    R"({"control": "pins", "part": "sii164", "system_clock_mhz": 12})"));

TEST(CoreFiles, TwoCoresShareADesign) {
  const CoreWorkspace core(R"({"control": "pins", "hdcp_stub": true})");
  std::vector<std::string> command = {"iverilog", "-g2005", "-o", "both"};
  const auto other = files_from(R"({"name": "other", "control": "i2c"})", "rtl/");
  core.write(other);
  for (const auto& file : other) command.push_back(file.path);
  expect_silent(core.run_on_sources(command));
}

TEST(CoreParts, EveryBitAndNameIsDescribedOnce) {
  for (const auto datasheet : {config::Datasheet::corrected, config::Datasheet::as_printed}) {
    for (const auto& part : config::built_in_parts(datasheet)) {
      std::set<std::string> names;
      int next_address = 0;
      for (const auto& entry : part.registers) {
        SCOPED_TRACE(part.name + " " + entry.name);
        EXPECT_GE(entry.address, next_address);
        next_address = entry.address + entry.bytes;
        const auto within = [&](int first, int end) {
          return entry.address >= first && next_address <= end;
        };
        EXPECT_TRUE(part.chip == "tfp420" ? within(0, 5) || within(0x3A, 0x42)
                                          : within(0, 0x10) || within(0x30, 0x40))
            << "the Verilog has only these two pages";
        int free_bits = 8 * entry.bytes;
        for (const auto& field : entry.fields) {
          EXPECT_LE(field.low_bit + field.width, free_bits) << field.name;
          EXPECT_LT(field.reset, 1U << field.width) << field.name;
          EXPECT_TRUE(field.reserved() || (names.insert(field.name).second && !field.about.empty()))
              << field.name;
          free_bits = field.low_bit;
        }
      }
    }
  }
}

TEST(CoreParts, IdentityAndFeatures) {
  std::vector<std::string> rows;
  for (const auto& part : config::built_in_parts()) {
    rows.push_back(fmt::format("{} {:04X} {:02X}+{}{}{}{}{}", part.title, part.device_id,
                               part.i2c_base_address, part.max_address_strap,
                               part.has_as_printed ? " misprints" : "",
                               part.has_de_generator ? " de" : "", part.has_strap_ctl ? " ctl" : "",
                               part.hdcp_by_default ? " hdcp" : ""));
  }
  EXPECT_THAT(rows, testing::ElementsAre("SiI164 0006 38+7 ctl", "TFP201 0000 00+0",
                                         "TFP201A 0000 00+0", "TFP401 0000 00+0",
                                         "TFP401A 0000 00+0", "TFP410 0410 38+7 misprints de ctl",
                                         "TFP420 6422 20+1", "TFP510 0510 38+0 misprints de hdcp",
                                         "TFP513 0510 38+0 misprints de hdcp"));
}

TEST(CoreHeader, ThreeCoresShareAProgramInCAndCpp) {
  const Workspace folder;
  folder.write({header_of(R"({"i2c_address_strap": 5, "mode": "1280x720@60",
           "bus_width": 12, "differential_clock": true, "de_generator": true, "deskew": -1})"),
                header_of(R"({"name": "aux", "part": "tfp510", "control": "pins"})"),
                header_of(R"({"name": "plain", "part": "sii164"})")});
  folder.write("main.c", R"(#include <stdio.h>
#include "aux_regs.h"
#include "dvi_regs.h"
#include "plain_regs.h"
static const unsigned char mode[DVI_MODE_WRITE_COUNT][2] = DVI_MODE_WRITES;
static const unsigned char de[AUX_DE_WRITE_COUNT][2] = AUX_DE_WRITES;
int main(void) {
  printf("%X %X %X %X %X %d %X %d%d\n", DVI_I2C_ADDRESS, AUX_DEV_ID_RESET, DVI_REG_DE_LIN,
         DVI_CTL_1_MODE_RESET, DVI_MSEL_MASK, DVI_MSEL_SHIFT, DVI_H_RES_MASK, AUX_HAS_I2C,
         PLAIN_HAS_I2C);
  for (int i = 0; i < DVI_MODE_WRITE_COUNT; ++i) printf("%02X=%02X ", mode[i][0], mode[i][1]);
  puts("");
  for (int i = 0; i < AUX_DE_WRITE_COUNT; ++i) printf("%02X=%02X ", de[i][0], de[i][1]);
  return 0;
}
)");
  for (const auto& [compiler, standard] : {std::pair{"gcc", "-std=c99"}, {"g++", "-std=c++11"}}) {
    expect_silent(
        folder.run({compiler, standard, "-Wall", "-Wextra", "-pedantic", "main.c", "-o", "main"}));
    EXPECT_EQ(folder.run({(folder / "main").string()}).out,
              "3D 510 38 BE 70 4 7FF 10\n"
              "32=04 33=71 34=19 36=00 37=05 38=D0 39=02 0A=70 08=B3 \n"
              "32=90 33=40 34=23 36=80 37=02 38=E0 39=01 ");
  }
}

TEST(CoreGuide, GivesTheWritesAndOneUnbrokenTable) {
  const auto guide = guide_of(R"({"i2c_address_strap": 2})");
  EXPECT_THAT(guide, HasSubstr("```sh\ni2cset -y 1 0x3A 0x08 0xBF  # CTL_1_MODE\n```"));
  EXPECT_THAT(guide, HasSubstr("i2cset -y 1 0x3A 0x32 0x90"));
  EXPECT_THAT(guide, HasSubstr("| 0x0A | CTL_3_MODE | 7:5 | DK | read, write | 4 |"));
  EXPECT_THAT(std::string(trimmed(guide)), Not(HasSubstr("|\n\n")));
}

TEST(CoreGuide, OffersOnlyWhatTheCoreCanDo) {
  EXPECT_THAT(guide_of("{}"), Not(HasSubstr("i2cset")));
  for (const auto* json :
       {R"({"control": "i2c", "part": "sii164"})",
        R"({"control": "i2c", "mode": "50 640 656 752 1300 480 490 492 525"})"}) {
    EXPECT_THAT(guide_of(json), Not(HasSubstr("0x38 0x32")));
  }
}

}  // namespace
}  // namespace tfpgen::test
