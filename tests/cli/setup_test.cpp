// Set-up's last step runs only on a machine that has never had it, so it is tried here on purpose.
#include <gmock/gmock.h>

#include "helpers/tools.hpp"
#include "helpers/workspace.hpp"
#include "support/text.hpp"

namespace tfpgen {
namespace {

// Nothing is installed: the package managers do nothing, and the tools are this machine's.
class FirstSetup : public testing::Test {
 protected:
  FirstSetup() {
    for (const char* name : {"apt-get", "env", "pip", "python"}) put_program(name, "");
    put_program("id", "echo 0");
    for (const std::string name : {"nextpnr-ecp5", "ecppack", "ecpunpack"}) {
      put_program("yowasp-" + name,
                  "exec " + shell_word(require_tool(test::any_tool(name))) + " \"$@\"");
    }
  }

  void put_program(const std::string& name, const std::string& script) const {
    fs::permissions(space.write(bin + name, "#!/bin/sh\n" + script + "\n"), fs::perms::owner_all);
  }

  [[nodiscard]] Outcome set_up() const {
    return space.run({test::source_path("scripts/setup.sh"), "test"},
                     {"XDG_DATA_HOME=" + space.path().string(), "PATH=" + (space / bin).string()});
  }

  test::Workspace space;
  const std::string bin = "tfpgen/venv/bin/";
};

TEST_F(FirstSetup, StartsEachToolAndNamesOneThatFails) {
  const Outcome outcome = set_up();
  EXPECT_EQ(outcome.status, 0) << outcome.log;
  EXPECT_THAT(outcome.out, testing::HasSubstr("installing with pip"));

  put_program("yowasp-ecppack", "echo no room >&2; exit 1");
  const Outcome failed = set_up();
  EXPECT_EQ(failed.status, 3);
  EXPECT_THAT(failed.err, testing::HasSubstr("yowasp-ecppack does not start: no room"));
}

}  // namespace
}  // namespace tfpgen
