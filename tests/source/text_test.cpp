// The encodings and languages of the user's Verilog.
#include "source/planning.hpp"

namespace tfpgen::plan {
namespace {

using Use = source::UserFile::Use;

TEST_F(UserDesignTest, ReadsVerilogHoweverItWasSaved) {
  const std::string plain = demo("// one\n  wire [7:0] k = 8'hff;");
  for (const std::string& saved : ways_to_save(plain)) {
    plan(saved);
    EXPECT_THAT(copies(), ElementsAre(Pair("source/demo.v", plain))) << printable(saved);
  }
  const std::string kept = demo(
      "// caf\xe9 \u2019\n/* \u00a0 */ localparam S = \"a\\\"\u00a0\";\n"
      "`ifdef NEVER it\u2019s prose `endif");
  plan(kept);
  EXPECT_THAT(copies(), ElementsAre(Pair("source/demo.v", kept)));
}

TEST_F(UserDesignTest, NamesACharacterThatIsNotVerilog) {
  for (const auto& [body, words] : std::vector<std::pair<std::string, std::string>>{
           {"wire k = 1\u2019b1;", "a curly quote (U+2019)"},
           {"wire k = 1\x92"
            "b1;",
            "a curly quote (byte 0x92)"},
           {"wire k = x \u2013 y;", "a typographic dash (U+2013)"},
           {"`include \u201ca.vh\u201d", "a curly double quote (U+201C)"},
           {"initial $readmemh(\u201ca.hex\u201d, m);", "a curly double quote (U+201C)"},
           {"wire k\uff1b", "a character that is not ASCII (U+FF1B)"},
           {std::string("wire\0k;", 7), "a control character (byte 0x00)"}}) {
    plan(demo("\r" + body));
    EXPECT_THAT(faults(), ElementsAre("line 3: bad-character")) << body;
    EXPECT_THAT(text(), HasSubstr("demo.v: line 3: error[bad-character]: " + words));
  }
}

TEST_F(UserDesignTest, ReadsAsSystemVerilogWhatDoesNotUseItsKeywordsAsNames) {
  for (const char* body :
       {"logic [7:0] k;", "localparam N = $size(x);", "wire [3:0] k = '1;", "int k;",
        "bit [1:0] k;", "function void f(input bit [1:0] a, int b); return; endfunction",
        "sub u(.*);", "initial for (int i = 0; i < 2; i++) if (i) continue; else break;",
        "`include \"sv.vh\"", "always @* unique case (x) default: assert (y); endcase",
        "localparam N = $bits(int);",
        "function int f(); if (x[0]) return (1); return int'(y); endfunction"}) {
    folder.write("sv.vh", "enum {A, B} state;");
    plan(demo(body));
    ASSERT_TRUE(design) << text();
    EXPECT_EQ(design->user->files[0].use, Use::system_verilog) << body;
  }
  folder.write("names.vh", "reg dist;");
  for (const char* body :
       {"wire logic;", "reg [7:0] bit [0:3];", "integer i, int;", "wire do = 1;",
        "assign final = 1;", "sub u(.type(x));", "sub priority(x, y);", "sub #(1) checker(.a(x));",
        "sub u(new, x);", "always @(posedge logic or negedge x) ;", "initial begin : process end",
        "function [1:0] return; input a; endfunction", "task expect(input a); endtask",
        "task t; input logic, var; endtask", "localparam byte = 8;", "`include \"names.vh\"",
        "`ifdef VERILATOR reg ref; `endif", "sequence u(x); endmodule module other;"}) {
    folder.write("sub.v", "module sequence(input a); endmodule");
    plan(demo(body), R"("latency": 1, "files": ["demo.v", "sub.v"])");
    ASSERT_TRUE(design) << text();
    EXPECT_EQ(design->user->files[0].use, Use::verilog) << body;
    EXPECT_EQ(design->user->files[0].copy.path, "source/demo.v") << body;
  }
}

}  // namespace
}  // namespace tfpgen::plan
