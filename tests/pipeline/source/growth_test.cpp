// `generate` on large and endless Verilog, under a cap on memory. Times are the processor's.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <sys/resource.h>

#include <functional>
#include <nlohmann/json.hpp>

#include "helpers/workspace.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

// `text` for each number below `count`, with that number for each @ and the next for each %.
std::string numbered(const std::string& text, int count) {
  std::string all;
  for (int i = 0; i < count; ++i) {
    all += replace_all(replace_all(text, "@", std::to_string(i)), "%", std::to_string(i + 1));
  }
  return all;
}

struct LargeDesign {
  // Writes `count` files, and lists them under `key` if there is one.
  void add(const std::string& path, const std::string& content, int count, const char* key) {
    for (int i = 0; i < count; ++i) {
      const std::string name = replace_all(path, "@", std::to_string(i));
      folder.write(name, replace_all(content, "@", std::to_string(i)));
      if (key != nullptr) source[key].push_back(name);
    }
  }

  static double children_seconds() {
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    // The system's share is left out, since it follows the file system's moods.
    return static_cast<double>(usage.ru_utime.tv_sec) +
           static_cast<double>(usage.ru_utime.tv_usec) / 1e6;
  }

  // Returns the seconds that it took.
  double generate() {
    folder.write("demo.v", before + "module demo (clk, x, y, r, g, b" + ports +
                               ");\ninput clk; input [11:0] x, y; output g, b; output " + red +
                               " r;\n" + body + "\nendmodule\n");
    folder.write("c.json", nlohmann::json{{"board", "icebreaker"}, {"source", source}}.dump());
    const double start = children_seconds();
    outcome = folder.run({"prlimit", "--as=2000000000", tfpgen_program(), "generate", "c.json"});
    return children_seconds() - start;
  }

  Workspace folder;
  nlohmann::json source{{"files", {"demo.v"}}, {"top", "demo"}, {"latency", 0}};
  std::string before, ports, red, body;
  Outcome outcome;
};

struct GrowthCase {
  const char* name;
  int size;
  std::function<void(LargeDesign&, int)> make;
  int status = 0;
};

const std::vector<GrowthCase> growth_cases{
    {"files of one name", 999,
     [](auto& d, int n) { d.add("d@/top.v", "module m@; endmodule", n, "files"); }},
    {"includes", 3000,
     [](auto& d, int n) {
       d.add("i@.vh", "wire w@;", n, nullptr);
       d.body = numbered("`include \"i@.vh\"\n", n);
     }},
    {"includes beside other files", 999,
     [](auto& d, int n) {
       d.add("d@/m@.v", "", n, "files");
       d.add("d@/i@.vh", "", n, nullptr);
       d.body = numbered("`include \"i@.vh\"\n", n);
     }},
    {"uses of a guarded header", 20000,
     [](auto& d, int n) {
       d.folder.write("h.vh", "`ifndef H\n`define H\n" + numbered("`define M@ @\n", n) + "`endif");
       d.body = numbered("`include \"h.vh\"\n", n);
     }},
    {"data files", 1000,
     [](auto& d, int n) {
       d.add("d@/rom.hex", "11// c", n, "data");
       d.body = numbered("initial $readmemh(\"d@/rom.hex\", m);\n", n);
     }},
    {"modules", 50000,
     [](auto& d, int n) {
       d.before =
           numbered("module m@ #(F = 0); m% #(F) u(); initial $readmemh(F, m); endmodule ", n);
       d.body = "m0 u();";
     }},
    {"ports", 10000,
     [](auto& d, int n) {
       d.ports = numbered(", p@", n);
       d.body = numbered("output p@;", n);
     }},
    {"inputs that nothing drives", 40000,
     [](auto& d, int n) {
       d.ports = numbered(", rst_@", n);
       d.body = numbered("input rst_@;", n);
     },
     2},
    {"parameters", 20000,
     [](auto& d, int n) {
       d.body = numbered("parameter P@ = P%;", n) + "initial $readmemh({P0, P0}, m);";
       for (int i = 0; i < n / 20; ++i) d.source["parameters"][fmt::format("P{}", i * 20)] = i;
     }},
    {"nested brackets and conditions", 100000,
     [](auto& d, int n) {
       d.body = numbered("`ifndef A@ demo #($readmemh({ ", n) + numbered("})) `endif ", n);
     }},
    {"words in a line", 1000000, [](auto& d, int n) {
       d.folder.write("d.hex", numbered("@ ", n));
       d.body = "initial $readmemh(\"d.hex\", m);";
     }}};

// Ten times the input may take 30 times as long; a quadratic step takes 100 times.
TEST(Growth, IsLinear) {
  for (const GrowthCase& one : growth_cases) {
    std::vector<double> seconds;
    for (const int size : {one.size / 10, one.size}) {
      LargeDesign design;
      one.make(design, size);
      seconds.push_back(design.generate());
      EXPECT_EQ(design.outcome.status, one.status) << one.name << design.outcome.err;
    }
    fmt::print("{}: {:.2f} s, {:.2f} s\n", one.name, seconds[0], seconds[1]);
    EXPECT_LT(seconds[1], 30 * std::max(seconds[0], 0.04)) << one.name;
  }
}

TEST(Growth, WhatPassesALimitIsRefusedQuickly) {
  const auto body = [](const std::string& text) { return [=](LargeDesign& d) { d.body = text; }; };
  const auto image = [](const std::string& text) {
    return
        [=](LargeDesign& d) { d.add("d.hex", text, 1, "data"), d.body = "$readmemh(\"d.hex\");"; };
  };
  const std::string tokens = "limit of 4000000 tokens";
  const auto nested = [](const std::string& call, int depth) {
    return numbered(call, depth) + "q" + std::string(depth, ')');
  };
  for (const auto& [make, words] :
       std::vector<std::pair<std::function<void(LargeDesign&)>, std::string>>{
           {body("`define D(a) a a a a a a a a a a\n" + nested("`D(", 12)), tokens},
           {body(numbered("`define M@ `M% `M%\n", 40) + "`define M40\n`M0"), tokens},
           {body(numbered("`define M@(a) `M%(a``a)\n", 60) + "`M0(q)"), tokens},
           {body("`define D(a) a\n" + nested("`D(", 1000)), "deeper than the limit of 64"},
           {body("`define A `A `A\n`A"), "line 4: error[verilog-too-large]: \"`A\" nests"},
           {body("`include \"demo.v\""), "deeper than the limit of 64"},
           {[](LargeDesign& d) {
              for (int i = 0; i < 40; ++i) {
                d.folder.write(fmt::format("{}.vh", i),
                               numbered(fmt::format("`include \"{}.vh\"\n", i + 1), 2));
              }
              d.folder.write("40.vh", "");
              d.body = "`include \"0.vh\"";
            },
            tokens},
           {body(std::string(60 << 20, ';')), "limit of 32 MB"},
           {body(std::string(30 << 20, ';')), tokens},
           {[](LargeDesign& d) { d.ports = numbered(", p@", 60000); }, "limit of 50000"},
           {[](LargeDesign& d) {
              d.before = numbered("typedef t% t% t@;", 100) + "typedef bit t100;";
              d.red = "t0";
            },
            "more definitions than tfpgen follows"},
           {[](LargeDesign& d) {
              d.body = numbered("parameter P@ = " + numbered("- ", 900) + "P%;", 100);
              d.red = "[P0:0]";
            },
            "nested too deeply"},
           {image(std::string(65 << 20, ' ')), "limit of 64 MB"},
           {image(replace_all(std::string(5000, '@'), "@", numbered("0 ", 1000))),
            "limit of 4194304"}}) {
    LargeDesign design;
    make(design);
    const double seconds = design.generate();
    fmt::print("{}: {:.2f} s\n", words, seconds);
    EXPECT_LT(seconds, 3) << words;
    EXPECT_EQ(design.outcome.status, 2) << words;
    EXPECT_THAT(design.outcome.err, testing::HasSubstr(words));
  }
}

}  // namespace
}  // namespace tfpgen::test
