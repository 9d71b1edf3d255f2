// The cache of compiled designs.
#include <gmock/gmock.h>

#include <atomic>
#include <cstdlib>
#include <future>

#include "circuit.hpp"
#include "helpers/fake_tool.hpp"
#include "sim/cache.hpp"
#include "support/failure.hpp"

namespace tfpgen::test {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

// Sets a variable for one test.
class Variable {
 public:
  Variable(const char* name, const std::string& value)
      : name_(name), old_(environment_value(name)) {
    setenv(name, value.c_str(), 1);
  }
  ~Variable() { setenv(name_, old_.c_str(), 1); }
  Variable(const Variable&) = delete;
  Variable& operator=(const Variable&) = delete;

 private:
  const char* name_;
  std::string old_;
};

class Cache : public ::testing::Test {
 protected:
  fs::path entry(const std::string& name) {
    return sim::cached_file(name, [&](const fs::path& scratch) {
      ++made;
      write_file(scratch / "made", "content of " + name);
      return scratch / "made";
    });
  }

  Workspace folder;
  Variable cache{"TFPGEN_CACHE_DIR", (folder / "a cache's folder").string()};
  std::atomic<int> made = 0;
};

TEST_F(Cache, RunsThatShareItMakeAnEntryOnce) {
  std::vector<std::future<fs::path>> runs(8);
  for (auto& one : runs) one = std::async(std::launch::async, [&] { return entry("one"); });
  for (auto& one : runs) EXPECT_EQ(read_file(one.get()), "content of one");
  EXPECT_EQ(made, 1);
}

TEST_F(Cache, ACorruptEntryIsMadeAgain) {
  const fs::path file = entry("one");
  const fs::path sum = file.string() + ".sum";
  const fs::path other = entry("other");
  const std::vector<std::function<void()>> damages{
      [&] { write_file(file, "content of two"); }, [&] { write_file(sum, ""); },
      [&] { fs::remove(file); },
      [&] {
        fs::remove(file);
        fs::create_directory(file);
      },
      [&] {
        write_file(file, read_file(other));
        write_file(sum, read_file(other.string() + ".sum"));
      }};
  for (const auto& damage : damages) {
    damage();
    made = 0;
    EXPECT_EQ(read_file(entry("one")), "content of one");
    EXPECT_EQ(made, 1);
  }
}

TEST_F(Cache, TrimmingRemovesWhatWasUsedLongestAgo) {
  std::vector<fs::path> files;
  for (const int hours : {0, 2, 3}) {
    files.push_back(entry("age" + std::to_string(hours)));
    fs::last_write_time(files.back().string() + ".sum",
                        fs::file_time_type::clock::now() - std::chrono::hours(hours));
  }
  sim::trim_cache(2 * fs::file_size(files[0]));
  EXPECT_TRUE(fs::exists(files[1]));
  EXPECT_FALSE(fs::exists(files[2]));
  sim::trim_cache(0);
  EXPECT_TRUE(fs::exists(files[0]));
}

TEST_F(Cache, ADesignIsCompiledOnceForItsContent) {
  sim::Source source{.top = "top",
                     .pins = {{"out", sim::PinKind::output, 8}},
                     .verilog = {{"a folder/top.v", ""}}};
  int compilations = 0;
  const auto output_with = [&](const std::string& value) {
    // It also draws lint warnings, has a delay and prints, none of which matters.
    source.verilog[0].content =
        "module top(output [7:0] out); wire idle; assign #1 out = " + value +
        "; initial $display(\"noise\"); endmodule";
    const fs::path design = sim::compile(source, folder / "logs", [&](auto) { ++compilations; });
    ::testing::internal::CaptureStdout();
    const sim::Simulation simulation(design, {}, 1);
    EXPECT_EQ(::testing::internal::GetCapturedStdout(), "");
    return *simulation.pin("out");
  };
  EXPECT_EQ(output_with("16'd41"), 41U);
  EXPECT_EQ(output_with("16'd42"), 42U);
  EXPECT_EQ(output_with("16'd41"), 41U);
  EXPECT_EQ(compilations, 2);
}

// With -H, GCC marks a precompiled header that it takes with "!".
TEST_F(Cache, HeadersArePrecompiledFromTheSecondDesignOn) {
  const std::string listing = fake_tool(folder, "CXX", R"(exec g++ -H "$@")");
  const Variable compiler("CXX", listing.substr(listing.find('=') + 1));
  for (const bool is_first : {true, false}) {
    const std::string verilog = is_first ? "module top; endmodule" : "module top(); endmodule";
    sim::compile({.top = "top", .verilog = {{"top.v", verilog}}}, folder / "logs");
    EXPECT_NE(folder.read("logs/sim-top-design.log").find("! headers.h.gch") != std::string::npos,
              is_first);
  }
}

TEST(Compile, AFailingCompilerIsAToolFailureWithItsLog) {
  const Variable compiler("CXX", "false");
  try {
    compiled("module top(input a); endmodule", {{"a"}});
    FAIL() << "it compiled";
  } catch (const Failure& failure) {
    EXPECT_EQ(failure.code(), ExitCode::tool_failed);
    EXPECT_THAT(failure.what(), HasSubstr("Compiling the simulation failed"));
  }
}

TEST(Compile, AStopHaltsTheDesignAndNotUs) {
  const fs::path design =
      compiled("module top(input a); always @(posedge a) $stop; endmodule", {{"a"}});
  sim::Simulation simulation(design, {}, 1);
  *simulation.pin("a") = 1;
  EXPECT_THAT([&] { simulation.evaluate(); },
              ThrowsMessage<sim::Halted>(HasSubstr("top.v:1: $stop")));
}

}  // namespace
}  // namespace tfpgen::test
