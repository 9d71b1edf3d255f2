// Holds the program to the released interface, which tests/data/interface.txt lists.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <set>
#include <stdexcept>

#include "helpers/workspace.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::test::released {
namespace {

using nlohmann::json;
using Facts = std::set<std::string>;

// "VERB [SUBJECT]: TEXT"
struct Step {
  int line = 0;
  std::string verb;
  std::string subject;
  std::string text;
};

struct Scenario {
  std::string name;
  std::vector<Step> steps;
};

std::vector<Scenario> scenarios() {
  std::vector<Scenario> all;
  int number = 0;
  for (const auto& line : split(read_file(source_path("tests/data/interface.txt")), '\n')) {
    ++number;
    if (line.empty() || line.starts_with('#')) continue;
    if (line.starts_with('[')) {
      all.push_back({line.substr(1, line.size() - 2)});
    } else if (line.starts_with(' ')) {
      all.back().steps.back().text += line;
    } else {
      const auto colon = line.find(": ");
      const auto label = words(line.substr(0, colon));
      all.back().steps.push_back({number, label.front(), label.back(), line.substr(colon + 2)});
    }
  }
  return all;
}

Facts files_in(const fs::path& folder) {
  Facts names;
  for (const auto& entry : fs::directory_iterator(folder)) names.insert(entry.path().filename());
  return names;
}

Facts flags_in(const std::string& help) {
  Facts flags;
  for (const auto& line : split(help, '\n')) {
    if (!line.starts_with("  -")) continue;
    for (const auto& flag : split(words(line).front(), ',')) flags.insert(flag);
  }
  return flags;
}

void add_fields(const json& value, const std::string& path, Facts& fields) {
  fields.insert(path + ":" + (value.is_number_integer() ? "integer" : value.type_name()));
  if (!value.is_structured()) return;
  for (const auto& item : value.items()) {
    const std::string step = value.is_array() ? "[]" : (path.empty() ? "" : ".") + item.key();
    add_fields(item.value(), path + step, fields);
  }
}

Facts fields_in(const std::string& text) {
  Facts fields;
  add_fields(json::parse(text), "", fields);
  return fields;
}

std::string with_range(const std::string& name, std::size_t width, std::size_t low, bool rises) {
  const std::size_t high = low + width - 1;
  return fmt::format("{}[{}:{}]", name, rises ? low : high, rises ? high : low);
}

// A module's parameters, or its ports of one direction, as Yosys reads them.
Facts declared_in(const Workspace& folder, const std::string& module, const std::string& kind) {
  const auto read =
      folder.run({require_tool("yosys"), "-q", "-p",
                  fmt::format("read_verilog -lib out/rtl/{}.v; write_json header.json", module)});
  if (read.status != 0) throw std::runtime_error(read.log);
  const json header = json::parse(folder.read("header.json")).at("modules").at(module);
  const json items =
      header.value(kind == "parameter" ? "parameter_default_values" : "ports", json());
  Facts facts;
  for (const auto& [name, item] : items.items()) {
    if (kind == "parameter") {
      const auto width = item.get<std::string>().size();
      facts.insert(width == 32 ? name : with_range(name, width, 0, false));
    } else if (item.at("direction") == kind) {
      const auto width = item.at("bits").size();
      const auto low = item.value("offset", 0U);
      facts.insert(width == 1 && low == 0 ? name
                                          : with_range(name, width, low, item.contains("upto")));
    }
  }
  return facts;
}

class Interface : public testing::TestWithParam<Scenario> {
 protected:
  void run(const std::string& command) {
    std::vector<std::string> arguments;
    std::vector<std::string> environment;
    for (const auto& word : words(command)) {
      (word.find('=') == std::string::npos ? arguments : environment).push_back(word);
    }
    last = folder.tfpgen(arguments, environment);
  }

  [[nodiscard]] Facts observed(const Step& step) const {
    if (step.verb == "files") return files_in(folder / step.subject);
    if (step.verb == "flags") return flags_in(last.out);
    if (step.verb == "fields") {
      return fields_in(step.subject == "stdout" ? last.out : folder.read(step.subject));
    }
    return declared_in(folder, step.subject, step.verb);
  }

  Workspace folder;
  Outcome last;
};

TEST_P(Interface, IsAsReleased) {
  for (const Step& step : GetParam().steps) {
    SCOPED_TRACE(fmt::format("tests/data/interface.txt:{}", step.line));
    if (step.verb == "write") {
      folder.write(step.subject, step.text + "\n");
    } else if (step.verb == "exits") {
      run(step.text);
      ASSERT_EQ(last.status, std::stoi(step.subject)) << last.log;
    } else if (step.verb == "stderr") {
      EXPECT_THAT(last.err, testing::ContainsRegex(replace_all(step.text, "\\n", "\n")));
    } else {
      const Facts facts = observed(step);
      for (const auto& fact : words(step.text)) {
        EXPECT_TRUE(facts.contains(fact)) << step.verb << " " << step.subject << ": no " << fact
                                          << " among " << testing::PrintToString(facts);
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Each, Interface, testing::ValuesIn(scenarios()),
                         [](const auto& one) { return one.param.name; });

}  // namespace
}  // namespace tfpgen::test::released
