#include "config/reading.hpp"
#include "helpers/workspace.hpp"

namespace tfpgen::config {
namespace {

using testing::HasSubstr;

TEST(Config, EmptyObjectIsAPortableTfp410) {
  const Config config = accepted("{}");
  EXPECT_EQ(config.name, "dvi");
  EXPECT_EQ(config.folder, ".");
  EXPECT_EQ(config.part.name, "tfp410");
  EXPECT_EQ(config.datasheet, Datasheet::corrected);
  EXPECT_EQ(config.control, Control::straps);
  EXPECT_EQ(config.bus_width, 24);
  EXPECT_EQ(config.edge, Edge::rising);
  EXPECT_EQ(config.input_millivolts, 3300);
  EXPECT_EQ(config.mode.name, "640x480@60");
  EXPECT_EQ(config.source, Source::pattern);
  EXPECT_EQ(config.system_clock, Frequency::hz(25'000'000));
  EXPECT_EQ(config.device_id, 0x0410);
  EXPECT_FALSE(config.board || config.deskew || config.hdcp_stub || config.de_generator ||
               config.differential_clock || config.overclock || config.start_enabled);
}

TEST(Config, ReadsEveryKey) {
  const Config config = accepted(R"({
    "$schema": "schema.json", "format_version": 1, "name": "Left_1", "part": "tfp410",
    "datasheet": "as-printed", "control": "pins", "bus_width": 12, "edge": "falling",
    "differential_clock": true, "input_voltage": 1.5, "i2c_address_strap": 5,
    "start_enabled": true, "deskew": -4, "de_generator": true, "hdcp_stub": true,
    "board": "ulx3s-45f", "mode": "1280x720@60", "source": "pins", "pins": {"de": "B13"},
    "system_clock_mhz": 12.5, "overclock": true, "device_id": "0xBEEF"})");
  EXPECT_EQ(config.name, "Left_1");
  EXPECT_EQ(config.datasheet, Datasheet::as_printed);
  EXPECT_EQ(config.control, Control::pins);
  EXPECT_EQ(config.bus_width, 12);
  EXPECT_EQ(config.edge, Edge::falling);
  EXPECT_EQ(config.input_millivolts, 1500);
  EXPECT_FALSE(config.input_voltage_implied);
  EXPECT_EQ(config.i2c_address(), 0x3d);
  EXPECT_EQ(config.deskew, -4);
  EXPECT_EQ(config.board.value_or(Board{}).device, "45k");
  EXPECT_EQ(config.mode.pixel_clock, Frequency::hz(74'250'000));
  EXPECT_EQ(config.source, Source::pins);
  EXPECT_EQ(config.pins, (PinMap{{"de", "B13"}}));
  EXPECT_EQ(config.system_clock, Frequency::hz(12'500'000));
  EXPECT_EQ(config.device_id, 0xbeef);
  EXPECT_TRUE(config.differential_clock && config.start_enabled && config.de_generator &&
              config.hdcp_stub && config.overclock);
}

TEST(Config, DefaultsFollowOtherKeys) {
  EXPECT_EQ(accepted(R"({"i2c_address_strap": 0})").control, Control::i2c);
  const Config differential = accepted(R"({"differential_clock": true})");
  EXPECT_EQ(differential.input_millivolts, 1800);
  EXPECT_TRUE(differential.input_voltage_implied);
  EXPECT_TRUE(accepted(R"({"part": "tfp510"})").hdcp_stub);
  EXPECT_FALSE(accepted(R"({"part": "tfp513", "hdcp_stub": false})").hdcp_stub);
  EXPECT_EQ(accepted(R"({"part": "tfp513"})").device_id, 0x0510);
  EXPECT_EQ(accepted(R"({"part": "sii164"})").device_id, 0x0006);
  EXPECT_EQ(accepted(R"({"board": "icepi-zero"})").system_clock, Frequency::hz(50'000'000));
}

TEST(Config, OffIsNotZero) {
  EXPECT_EQ(accepted(R"({"deskew": 0})").deskew, 0);
  for (const std::string off : {R"("off")", "false", "null"}) {
    EXPECT_EQ(accepted(R"({"deskew": )" + off + "}").deskew, std::nullopt);
  }
  EXPECT_FALSE(accepted(R"({"board": "None"})").board);
  EXPECT_FALSE(accepted(R"({"board": null})").board);
}

TEST(Config, RefusesBadValues) {
  expect_refused({
      {R"({"bus_width": 16})", {"unknown-value /bus_width"}},
      {R"({"bus_width": [12]})", {"wrong-type /bus_width"}},
      {R"({"input_voltage": 2.5})", {"unknown-value /input_voltage"}},
      {R"({"deskew": 8})", {"unknown-value /deskew"}},
      {R"({"deskew": true})", {"unknown-value /deskew"}},
      {R"({"overclock": 2})", {"wrong-type /overclock"}},
      {R"({"i2c_address_strap": 8})", {"out-of-range /i2c_address_strap"}},
      {R"({"i2c_address_strap": 1.5})", {"wrong-type /i2c_address_strap"}},
      {R"({"device_id": 65536})", {"out-of-range /device_id"}},
      {R"({"device_id": "0510"})", {"ambiguous-number /device_id"}},
      {R"({"device_id": "BEEF"})", {"ambiguous-number /device_id"}},
      {R"({"system_clock_mhz": "nan"})", {"wrong-type /system_clock_mhz"}},
      {R"({"system_clock_mhz": 25000000})", {"out-of-range /system_clock_mhz"}},
      {R"({"format_version": 0})", {"out-of-range /format_version"}},
      {R"({"format_version": 2, "a_new_key": 1})", {"newer-format /format_version"}},
  });
}

TEST(Config, NameIsAnIdentifier) {
  for (const std::string name : {"", "1st", "a-b", "a b", "../a", "a$b", "a\\nb", "\u00e9",
                                 "module", "logic", "accept_on", "xor"}) {
    expect_refused({{R"({"name": ")" + name + "\"}", {"bad-identifier /name"}}});
  }
  expect_refused({{R"({"name": ")" + std::string(65, 'a') + "\"}", {"bad-identifier /name"}},
                  {R"({"name": true})", {"wrong-type /name"}}});
  EXPECT_EQ(accepted(R"({"name": " a "})").name, "a");
  for (const auto& name : Findings{"_a", "Module", "mod", std::string(64, 'a')}) {
    EXPECT_EQ(accepted(R"({"name": ")" + name + "\"}").name, name);
  }
}

TEST(Config, RefusesImpossibleCombinations) {
  expect_refused({
      {R"({"control": "straps", "i2c_address_strap": 2})", {"conflict /i2c_address_strap"}},
      {R"({"differential_clock": true, "input_voltage": 3.3})", {"conflict /input_voltage"}},
      {R"({"control": "i2c", "system_clock_mhz": 7.9})", {"clock-too-slow /system_clock_mhz"}},
      {R"({"pins": {"de": "A1"}})", {"conflict /pins"}},
      {R"({"part": "tfp510", "i2c_address_strap": 1})", {"not-applicable /i2c_address_strap"}},
      {R"({"part": "sii164", "de_generator": true})", {"not-applicable /de_generator"}},
      {R"({"part": "sii164", "datasheet": "as-printed"})", {"not-applicable /datasheet"}},
  });
  EXPECT_TRUE(accepted(R"({"control": "i2c", "system_clock_mhz": 8})").has_i2c());
  EXPECT_FALSE(accepted(R"({"system_clock_mhz": 1})").has_i2c());
}

TEST(Config, WarnsOfKeysThatNeedI2c) {
  Diagnostics diagnostics;
  const auto config = parse_config(plan::catalog(), R"({"start_enabled": true, "device_id": 1})",
                                   "dvi.json", diagnostics);
  EXPECT_TRUE(config && !config->start_enabled);
  EXPECT_EQ(findings_of(diagnostics),
            (Findings{"no-effect /start_enabled", "no-effect /device_id"}));
}

TEST(Config, RefusesTheKeysOfOtherParts) {
  expect_refused({{R"({"drive_strength": "low", "sink": "pins"})",
                   {"not-applicable /drive_strength", "not-applicable /sink"}}});
  for (const std::string key :
       {"input_format", "ycrcb", "pixels_per_clock", "gated_clock", "stagger", "edid"}) {
    expect_refused({{"{\"" + key + "\": 1}", {"not-applicable /" + key}}});
  }
}

TEST(Config, DeGeneratorValuesFitTheirRegisters) {
  const auto with = [](const std::string& timings) {
    return R"({"de_generator": true, "mode": "100 )" + timings + "\"}";
  };
  EXPECT_TRUE(accepted(with("2047 2050 2060 2561 2047 2050 2052 2305")).de_generator);
  for (const char* timings :
       {"2048 2050 2060 2561 2047 2050 2052 2305", "2047 2050 2060 2562 2047 2050 2052 2305",
        "2047 2050 2060 2561 2048 2050 2052 2305", "2047 2050 2060 2561 2047 2050 2052 2306"}) {
    expect_refused({{with(timings), {"mode-exceeds-registers /de_generator"}}});
  }
  for (const auto& mode : common_modes()) {
    if (mode.interlaced) continue;
    EXPECT_EQ(accepted(R"({"de_generator": true, "mode": ")" + mode.name + "\"}").mode, mode);
  }
}

TEST(Config, ReportsIndependentErrorsAndNoKnockOnes) {
  expect_refused({
      {R"({"name": "9", "bus_widht": 12, "edge": "up", "mode": "8k", "board": "x", "ycrcb": 1})",
       {"bad-identifier /name", "unknown-key /bus_widht", "unknown-value /edge",
        "unknown-mode /mode", "unknown-board /board", "not-applicable /ycrcb"}},
      {R"({"bord": "icebreaker", "pins": {"scl": 4}})", {"unknown-key /bord"}},
      {R"({"board": "icebraker", "pins": {"scl": 999}})", {"unknown-board /board"}},
      {R"({"control": "iic", "start_enabled": true, "i2c_address_strap": 1})",
       {"unknown-value /control"}},
      {R"({"part": "tfp42O", "ycrcb": true})", {"unknown-value /part"}},
      {R"({"de_generator": true, "mode": "nothing"})", {"unknown-mode /mode"}},
  });
}

TEST(Config, SuggestsTheNearestSpelling) {
  EXPECT_EQ(refused(R"({"bus_widht": 24})").text(),
            "dvi.json: /bus_widht: error[unknown-key]: \"bus_widht\" is not a known key\n"
            "  help: did you mean \"bus_width\"?\n");
  EXPECT_THAT(refused(R"({"edge": "faling"})").text(), HasSubstr(R"(mean "falling"?)"));
  EXPECT_THAT(refused(R"({"board": "icebraker"})").text(), HasSubstr(R"(mean "icebreaker"?)"));
  EXPECT_THAT(refused(R"({"board": "ulx3s"})").text(), HasSubstr("mean ulx3s-12f or ulx3s-25f"));
  EXPECT_THAT(refused(R"({"mode": "1280z720@50"})").text(), HasSubstr("mean 1280x720@50?"));
}

TEST(Config, EarlierErrorsDoNotSpoilAGoodConfig) {
  Diagnostics diagnostics = refused("[]");
  EXPECT_TRUE(parse_config(plan::catalog(), R"({"board": "icebreaker"})", "b.json", diagnostics)
                  .has_value());
}

TEST(Pins, AreNormalised) {
  const Config config = accepted(R"({"board": "ulx3s-85f", "pins": {
    "SCL": "gp8", "sda": "a5", "htplg": " GN9 ", "idck_p": "G3", "idck_n": "gn12", "clk_sys": "GP0",
    "data": ["GP1", null, "GP2"], "DATA[23]": "GN27", "ctl_a_dk": ["GP3", "GP4"],
    "ctl_a_dk[3]": "GP5"}})");
  EXPECT_EQ(config.pins, (PinMap{{"bsel_scl", "A4"},
                                 {"dsel_sda", "A5"},
                                 {"edge_htplg", "B1"},
                                 {"idck", "G3"},
                                 {"idck_n", "F3"},
                                 {"clk_sys", "B11"},
                                 {"data[0]", "A10"},
                                 {"data[2]", "A9"},
                                 {"data[23]", "E13"},
                                 {"ctl_a_dk[1]", "B9"},
                                 {"ctl_a_dk[2]", "A7"},
                                 {"ctl_a_dk[3]", "C8"}}));
  EXPECT_EQ(accepted(R"({"board": "icebreaker", "pins": {"scl": 43, "sda": "p1b_2"}})").pins,
            (PinMap{{"bsel_scl", "43"}, {"dsel_sda", "38"}}));
}

TEST(Pins, RefusesUnknownAndRepeatedOnes) {
  const auto with = [](const std::string& pins) {
    return R"({"board": "ulx3s-85f", "pins": {)" + pins + "}}";
  };
  expect_refused({
      {with(R"("hsinc": "GP1")"), {"unknown-key /pins/hsinc"}},
      {with(R"("data[24]": "GP1")"), {"unknown-key /pins/data[24]"}},
      {with(R"("ctl_a_dk[0]": "GP1")"), {"unknown-key /pins/ctl_a_dk[0]"}},
      {with(R"("de": "GP28", "vsync": "")"), {"unknown-pin /pins/de", "unknown-pin /pins/vsync"}},
      {with(R"("data": ["GP1", "Z9"])"), {"unknown-pin /pins/data/1"}},
      {with(R"("data": "GP1")"), {"wrong-type /pins/data"}},
      {with(R"("ctl_a_dk": ["GP1", "GP2", "GP3", "GP4"])"), {"wrong-length /pins/ctl_a_dk"}},
      {with(R"("scl": "GP1", "bsel_scl": "GP2")"), {"duplicate-key /pins/bsel_scl"}},
      {with(R"("data": ["GP1"], "data[0]": "GP2")"), {"duplicate-key /pins/data[0]"}},
  });
}

class UsersSource : public testing::Test {
 protected:
  UsersSource() { folder.write({{"my rtl/a.v", ""}, {"b.sv", ""}, {"font.hex", ""}}); }
  static std::string with(const std::string& keys) {
    return R"({"source": {"files": "b.sv", "top": "t", )" + keys + "}}";
  }
  test::Workspace folder;
};

TEST_F(UsersSource, IsReadRelativeToTheConfig) {
  const Config config = accepted(R"({"source": {"files": ["my rtl/a.v", "b.sv"], "top": "Demo",
    "latency": 0, "ports": {"CLK": "Clock", "x": "col"}, "include_dirs": ["my rtl"],
    "data": "font.hex", "parameters": {"N": -3, "n": "0x10", "FILE": "it's.hex",
    "COLOUR": "24'hFF_8000", "MASK": "'b101"}}})",
                                 folder / "dvi.json");
  const UserSource& source = config.user_source;
  EXPECT_EQ(config.source, Source::user);
  EXPECT_EQ(config.folder, folder.path());
  EXPECT_EQ(source.files, (Findings{"my rtl/a.v", "b.sv"}));
  EXPECT_EQ(source.top, "Demo");
  EXPECT_EQ(source.latency, 0);
  EXPECT_EQ(source.ports, (PinMap{{"clk", "Clock"}, {"x", "col"}}));
  EXPECT_EQ(source.include_dirs, Findings{"my rtl"});
  EXPECT_EQ(source.data, Findings{"font.hex"});
  const decltype(source.parameters) parameters{
      {"N", -3}, {"n", 16}, {"FILE", "it's.hex"}, {"COLOUR", 0xff8000}, {"MASK", 5}};
  EXPECT_TRUE(source.parameters == parameters);
}

TEST_F(UsersSource, FaultsAreNamed) {
  expect_refused(
      {
          {R"({"source": {}})", {"missing-key /source/files", "missing-key /source/top"}},
          {R"({"source": {"file": "b.sv", "top": "t"}})", {"unknown-key /source/file"}},
          {R"({"source": {"files": [], "top": "a b"}})",
           {"wrong-length /source/files", "bad-identifier /source/top"}},
          {R"({"source": {"files": ["c.v", "my rtl", "b.sv", "./b.sv"], "top": "t"}})",
           {"file-not-found /source/files/0", "file-not-found /source/files/1",
            "duplicate-file /source/files/3"}},
          {with(R"("include_dirs": ["b.sv"], "data": ["x.hex", "a\nb"])"),
           {"file-not-found /source/include_dirs/0", "file-not-found /source/data/0",
            "bad-text /source/data/1"}},
          {with(R"("latency": -1, "ports": {"x": "col"})"), {"out-of-range /source/latency"}},
          {with(R"("ports": {"x": "col"})"), {"conflict /source/ports/x"}},
          {with(R"("ports": {"red": "r"})"), {"unknown-key /source/ports/red"}},
          {with(R"("parameters": {"a b": 1, "R": 1.5, "X": "2'bx1", "L": [], "B": 1e30})"),
           {"bad-identifier /source/parameters/a b", "wrong-type /source/parameters/R",
            "wrong-type /source/parameters/X", "wrong-type /source/parameters/L",
            "wrong-type /source/parameters/B"}},
      },
      folder / "dvi.json");
}

}  // namespace
}  // namespace tfpgen::config
