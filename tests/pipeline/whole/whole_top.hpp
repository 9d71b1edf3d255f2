#pragma once

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "pipeline/user_pictures.hpp"
#include "support/text.hpp"

namespace tfpgen::test {

// One of examples/whole-tops, to plant faults in.
class WholeTop : public testing::Test {
 protected:
  explicit WholeTop(const std::string& name) {
    copy_example("whole-tops", folder);
    config = nlohmann::json::parse(folder.read(name + ".json"));
    top_file = config["source"]["files"][0];
  }

  void plant(const std::string& right, const std::string& wrong, const std::string& file = "") {
    const std::string name = file.empty() ? top_file : file;
    const std::string text = folder.read(name);
    ASSERT_THAT(text, testing::HasSubstr(right));
    folder.write(name, replace_all(text, right, wrong));
  }

  Outcome run(const std::string& command, std::vector<std::string> more = {}) {
    folder.write("c.json", config.dump());
    more.insert(more.begin(), {command, "c.json"});
    return folder.tfpgen(more);
  }

  // What a check prints.
  std::string check(int status, const std::vector<std::string>& more = {}) {
    const Outcome outcome = run("check", more);
    EXPECT_EQ(outcome.status, status) << outcome.log;
    EXPECT_EQ(report()["check"]["passed"], status == 0);
    return outcome.log;
  }

  static int gradient(int x, int y) {
    return x / 4 << 16 | y / 2 << 8 | (x / 64 % 2 == y / 64 % 2 ? 0 : 0xC0);
  }

  [[nodiscard]] testing::AssertionResult shows_gradient(
      const std::string& file = "frame.png") const {
    return shows(folder / ("out/dvi/" + file), 640, 480, gradient);
  }

  [[nodiscard]] nlohmann::json report() const {
    return nlohmann::json::parse(folder.read("out/dvi/report.json"));
  }

  nlohmann::json& source() { return config["source"]; }

  Workspace folder;
  nlohmann::json config;
  std::string top_file;
};

}  // namespace tfpgen::test
