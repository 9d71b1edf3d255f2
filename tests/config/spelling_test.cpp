#include <rapidcheck.h>

#include "config/document.hpp"
#include "config/reading.hpp"
#include "helpers/workspace.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

using namespace std::string_literals;

constexpr const char* clean = R"({
  "part": "sii164", "bus_width": 12, "differential_clock": true, "input_voltage": 1.5,
  "i2c_address_strap": 2, "deskew": -1, "board": "icebreaker", "system_clock_mhz": 16,
  "mode": "1280x720@60", "source": "pins", "pins": {"data": [43, 38]}
})";

void expect_as_clean(const std::string& text) {
  const auto summary = [](const Config& c) {
    return std::tuple(c.part.name, c.bus_width, c.differential_clock, c.input_millivolts,
                      c.i2c_address_strap, c.deskew, c.board.value_or(Board{}).name,
                      c.system_clock.text(), c.mode.name, static_cast<int>(c.source), c.pins);
  };
  EXPECT_EQ(summary(accepted(text)), summary(accepted(clean))) << text;
}

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(Spelling, EncodingsAndLineEnds) {
  const std::string text = clean;
  expect_as_clean("\xef\xbb\xbf" + text);
  expect_as_clean("// a\r\n" + replace_all(text, "\n", "\r\n"));
  expect_as_clean("// a\r" + replace_all(text, "\n", "\r"));
  const std::u16string wide(text.begin(), text.end());
  for (const bool big : {false, true}) {
    expect_as_clean(utf16(wide, big));
    expect_as_clean(utf16(u"\ufeff" + wide, big));
    EXPECT_EQ(findings_of(refused(utf16(u"{\"\u00e9\u20ac\U0001F600\": 1}", big))),
              Findings{"unknown-key /\u00e9\u20ac\U0001F600"});
    expect_refused({{utf16(u"{}", big) + " ", {"bad-encoding"}},
                    {utf16(u"{}\xd800", big), {"bad-encoding"}},
                    {utf16(u"{\xdc00}", big), {"bad-encoding"}}});
  }
}

TEST(Spelling, CommentsCommasCaseAndText) {
  expect_as_clean(upper_case(replace_all(clean, "true", "\"true\"")));
  expect_as_clean(R"(# top
    { /* "part": "tfp410", */ "Part": " SiI164 ", // it's "quoted
      "$schema": "http://example/*not a comment*/\",}", "Bus_Width": "0x0C",
      "differential_clock": "Yes", "input_voltage": "1V5", "i2c_address_strap": 2.0,
      "deskew": "-1", "board": "iCEBreaker", "system_clock_mhz": "16 MHz", "mode": "720P60",
      "source": "Pins", "pins": {"data": ["43", 38, /**/ ],}, // last
    })");
}

TEST(Spelling, SyntaxErrorsHaveLineAndColumn) {
  expect_refused({
      {"{\n  /* a\n b */ \"edge\" = 1\n}", {"syntax line 3, column 14"}},
      {"{\r\n\"\u00e9\": x}", {"syntax line 2, column 6"}},
      {"{\r\r x}", {"syntax line 3, column 2"}},
      {"{,}", {"syntax line 1, column 2"}},
      {"{\"a\": 1,,}", {"syntax line 1, column 9"}},
      {"{\"a\": 1", {"syntax line 1, column 8"}},
      {"{} /* open", {"syntax line 1, column 4"}},
      {"{} {}", {"syntax line 1, column 4"}},
      {"{ }\0 more"s, {"syntax line 1, column 4"}},
      {"{\"a\": \"\xff\"}", {"syntax line 1, column 8"}},
      {"{\"a\": 1e999}", {"syntax line 1, column 11"}},
      {"", {"empty-file"}},
      {" \n// nothing\n", {"empty-file"}},
      {"[]", {"wrong-type"}},
      {"null", {"wrong-type"}},
  });
}

TEST(Spelling, DuplicateKeys) {
  expect_refused({
      {R"({"edge": "rising", "edge": "rising"})", {"duplicate-key /edge"}},
      {R"({"control": "straps", "CONTROL": "i2c", "i2c_address_strap": 1})",
       {"duplicate-key /CONTROL"}},
      {R"({"board": "icebreaker", "pins": {"de": 4, "DE": 2}})", {"duplicate-key /pins/DE"}},
  });
}

TEST(Spelling, MessagesAreSafeToPrint) {
  const auto diagnostics = refused(R"({"a/b~\u001b[2J": 1})");
  EXPECT_EQ(findings_of(diagnostics), Findings{"unknown-key /a~1b~0\\x1b[2J"});
  EXPECT_EQ(diagnostics.text().find('\x1b'), std::string::npos);
  EXPECT_LT(refused("{\"" + std::string(100'000, 'k') + "\": 1}").text().size(), 1000U);
}

TEST(Limits, AreRefusedByName) {
  EXPECT_EQ(accepted("{}" + std::string(max_file_bytes - 2, ' ')).name, "dvi");
  const auto nested = [](std::size_t lists) {
    return "{\"edge\": " + std::string(lists, '[') + std::string(lists, ']') + "}";
  };
  expect_refused({
      {"{}" + std::string(max_file_bytes - 1, ' '), {"file-too-large"}},
      {R"({"mode": ")" + std::string(4097, '1') + "\"}", {"bad-text /mode"}},
      {nested(31), {"wrong-type /edge"}},
      {nested(32), {"too-deep"}},
      {nested(100'000), {"too-deep"}},
      {"{\"a\": [" + join(Findings(max_values, "0"), ",") + "]}", {"too-many-values"}},
  });
  const auto many = findings_of(refused("{" + join(Findings(5000, "\"k\": 0"), ",") + "}"));
  EXPECT_EQ(many.size(), 101U);
  EXPECT_EQ(many.back(), "too-many-errors");
}

TEST(Limits, UnreadableFilesAreDiagnostics) {
  const test::Workspace folder;
  Diagnostics diagnostics;
  EXPECT_FALSE(load_config(plan::catalog(), folder / "absent.json", diagnostics));
  EXPECT_FALSE(load_config(plan::catalog(), folder.path(), diagnostics));
  EXPECT_FALSE(load_config(plan::catalog(),
                           folder.write("big", std::string(2 * max_file_bytes, ' ')), diagnostics));
  EXPECT_TRUE(load_config(plan::catalog(), folder.write("good.json", clean), diagnostics));
  EXPECT_EQ(findings_of(diagnostics), (Findings{"cannot-read", "cannot-read", "file-too-large"}));
}

// Runs `property` 300 times from a fixed seed.
template <typename Property>
void expect_property(Property property) {
  rc::detail::TestParams parameters;
  parameters.seed = 410;
  parameters.maxSuccess = 300;
  const auto result = rc::detail::checkTestable(property, rc::detail::TestMetadata{}, parameters);
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << report.str();
}

bool gives_config_or_error(const std::string& text) {
  Diagnostics diagnostics;
  return parse_config(plan::catalog(), text, "dvi.json", diagnostics).has_value() !=
         diagnostics.has_errors();
}

TEST(AnyInput, RandomBytes) { expect_property(gives_config_or_error); }

TEST(AnyInput, MutatedBytes) {
  expect_property([](std::uint16_t where, std::uint8_t length, char byte) {
    std::string text = clean;
    return gives_config_or_error(text.replace(where % text.size(), length % 3U, 1, byte));
  });
}

// Mutated bytes rarely get past the syntax; these reach every rule behind it.
TEST(AnyInput, MisplacedValues) {
  const auto keys = words(
      "part control board mode source pins deskew de_generator ycrcb name "
      "i2c_address_strap input_voltage device_id system_clock_mhz");
  const auto values = split(
      R"(null|true|0|7|-1|1e300|""|"pins"|"i2c"|"sii164"|"tfp420"|"icebreaker"|"@"|"rb"|[]|[[]]|{}|)"
      R"("0 0 0 0 0 0 0 0 0"|"1e300 8 9 9 9 8 9 9 9"|{"data":[4,{}]}|{"files":"x"}|{"h_active":8})",
      '|');
  expect_property([&] {
    std::vector<std::string> members;
    for (int left = *rc::gen::inRange(1, 5); left > 0; --left) {
      members.push_back(in_quotes(*rc::gen::elementOf(keys)) + ":" + *rc::gen::elementOf(values));
    }
    return gives_config_or_error("{" + join(members, ",") + "}");
  });
}

}  // namespace
}  // namespace tfpgen::config
