#include <nlohmann/json.hpp>
#include <valijson/adapters/nlohmann_json_adapter.hpp>
#include <valijson/schema_parser.hpp>
#include <valijson/validator.hpp>

#include "config/reading.hpp"
#include "helpers/workspace.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

using nlohmann::json;
using Adapter = valijson::adapters::NlohmannJsonAdapter;

// One file format, as an editor sees it and as tfpgen does.
class Format {
 public:
  explicit Format(bool board)
      : board_(board),
        source_(
            json::parse(board ? board_schema(plan::catalog()) : config_schema(plan::catalog()))) {
    valijson::SchemaParser(valijson::SchemaParser::kDraft7)
        .populateSchema(Adapter(source_), schema_);
  }

  [[nodiscard]] const json& source() const { return source_; }

  bool schema_accepts(const json& document) {
    return validator_.validate(schema_, Adapter(document), nullptr);
  }

  [[nodiscard]] Diagnostics read(const fs::path& file) const {
    Diagnostics diagnostics;
    const bool loaded = board_ ? load_board(plan::catalog(), file, diagnostics).has_value()
                               : load_config(plan::catalog(), file, diagnostics).has_value();
    EXPECT_NE(loaded, diagnostics.has_errors());
    return diagnostics;
  }

 private:
  bool board_;
  json source_;
  valijson::Schema schema_;
  valijson::Validator validator_;
};

class Schemas : public testing::Test {
 protected:
  Format& format_of(const json& document) {
    return document.contains("extends") || document.contains("oscillator") ? board : config;
  }

  void expect_valid(const fs::path& file) {
    const json document = json::parse(read_file(file), nullptr, true, true);
    EXPECT_TRUE(format_of(document).schema_accepts(document)) << file << document;
    const auto diagnostics = format_of(document).read(file);
    EXPECT_FALSE(diagnostics.has_errors()) << diagnostics.text();
  }

  // A schema knows each value's form, but no rule between keys or about the world outside.
  void expect_agreement(Format& format, const json& document) {
    const auto diagnostics = format.read(folder.write("probe.json", document.dump()));
    const auto formal = words(
        "unknown-key unknown-value wrong-type wrong-length out-of-range "
        "missing-key bad-identifier bad-pin bad-name bad-text newer-format");
    const bool well_formed = std::ranges::none_of(diagnostics.all(), [&](const auto& one) {
      return std::ranges::count(formal, name_of(one.code)) > 0;
    });
    EXPECT_EQ(format.schema_accepts(document), well_formed) << document << diagnostics.text();
  }

  Format config{false};
  Format board{true};
  test::Workspace folder;
};

// Values on both sides of each limit that a property states.
std::vector<json> probes(const json& property) {
  std::vector<json> values{json::array({json::array()}), json{{"no such key", 1}}};
  for (const auto& option : property.value("anyOf", json::array({property}))) {
    for (const auto& value : option.value("enum", json::array())) values.push_back(value);
    for (const auto& value : option.value("examples", json::array())) values.push_back(value);
    if (option.contains("enum")) values.emplace_back("neither");
    if (option.value("type", json()) == "boolean") values.insert(values.end(), {true, "maybe"});
    if (option.contains("pattern")) values.insert(values.end(), {"", "?", "G2"});
    if (!option.contains("minimum")) continue;
    const int low = option["minimum"];
    const int high = option["maximum"];
    values.insert(values.end(), {low - 1, low, high, high + 1, low + 0.5});
  }
  return values;
}

TEST_F(Schemas, AgreeWithTheParserOnEveryKey) {
  folder.write("base.json", R"({"device": "25k", "package": "CABGA256",
    "oscillator": {"pin": "A1", "mhz": 25}, "tmds": {"clock": {"p": "A2", "n": "A3"},
    "lanes": [{"p": "A4", "n": "A5"}, {"p": "A6", "n": "A7"}, {"p": "A8", "n": "A9"}]}})");
  for (Format* format : {&config, &board}) {
    EXPECT_EQ(format->source()["$schema"], "http://json-schema.org/draft-07/schema#");
    EXPECT_GE(format->source()["properties"].size(), 22U);
    for (const auto& [key, property] : format->source()["properties"].items()) {
      EXPECT_NE(property.value("description", ""), "") << key;
      for (const auto& value : probes(property)) {
        json document = format == &board ? json{{"extends", "base.json"}} : json::object();
        document[key] = value;
        expect_agreement(*format, document);
      }
    }
  }
}

TEST_F(Schemas, AgreeWithTheParserInsideObjects) {
  for (const char* text :
       {R"({"bus_widht": 24})", R"({"device_id": "0x0510"})", R"({"mode": {"h_active": 8}})",
        R"({"source": {"files": ["a.v"]}})",
        R"({"source": {"files": ["a.v"], "preset": "tinytapeout"}})",
        R"({"source": {"files": [], "top": "t"}})",
        R"({"source": {"files": ["a.v"], "top": "t", "parameters": {"A": 1, "B": "b"}}})",
        R"({"source": {"files": ["a.v"], "top": "t", "parameters": {"A B": 1}}})",
        R"({"pins": {"scl": 4, "data": ["GP0", null], "data[23]": "GP1"}})",
        R"({"pins": {"data[24]": 4}})"}) {
    expect_agreement(config, json::parse(text));
  }
  const json whole = json::parse(read_file(test::source_path("boards/icebreaker.json")));
  for (const char* patch : {R"({"device": null})", R"({"oscillator": {"mhz": null}})",
                            R"({"tmds": {"clock": {"p": null}}})", R"({"leds": [{}]})",
                            R"({"reset": {"pin": null}})", R"({"reset": null})"}) {
    json document = whole;
    document.merge_patch(json::parse(patch));
    expect_agreement(board, document);
  }
}

TEST_F(Schemas, AcceptEveryBoardAndExample) {
  std::size_t files = 0;
  for (const char* tree : {"boards", "examples"}) {
    std::error_code ignored;
    for (fs::recursive_directory_iterator at(test::source_path(tree), ignored), end; at != end;
         ++at) {
      if (at->path().filename() == "out") at.disable_recursion_pending();
      if (at->path().extension() != ".json") continue;
      expect_valid(at->path());
      ++files;
    }
  }
  EXPECT_GE(files, built_in_board_names().size());
}

TEST_F(Schemas, TheManualHasEveryKeyAndOnlyValidExamples) {
  folder.write({{"rtl/demo.v", ""}, {"font.hex", ""}});
  for (const auto& [page, format] : {std::pair{"config", &config}, std::pair{"boards", &board}}) {
    const std::string text = read_file(test::source_path("docs/" + std::string(page) + ".md"));
    for (const auto& [key, property] : format->source()["properties"].items()) {
      EXPECT_NE(text.find("`" + key + "`"), std::string::npos) << page << " lacks " << key;
    }
    const std::string fence = "```json";
    ASSERT_NE(text.find(fence), std::string::npos);
    for (auto at = text.find(fence); at != std::string::npos; at = text.find(fence, at)) {
      at += fence.size();
      expect_valid(folder.write("example.json", text.substr(at, text.find("```", at) - at)));
    }
  }
}

}  // namespace
}  // namespace tfpgen::config
