#include "config/names.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace tfpgen::config {
namespace {

constexpr std::size_t max_name_length = 64;
constexpr std::size_t max_line_length = 4096;

// IEEE 1800-2017, which includes Verilog's. Each has a space on both sides.
constexpr std::string_view keywords =
    " accept_on alias always always_comb always_ff always_latch and assert assign assume "
    "automatic before begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez "
    "cell chandle checker class clocking cmos config const constraint context continue cover "
    "covergroup coverpoint cross deassign default defparam design disable dist do edge else end "
    "endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup "
    "endinterface endmodule endpackage endprimitive endprogram endproperty endsequence "
    "endspecify endtable endtask enum event eventually expect export extends extern final "
    "first_match for force foreach forever fork forkjoin function generate genvar global highz0 "
    "highz1 if iff ifnone ignore_bins illegal_bins implements implies import incdir include "
    "initial inout input inside instance int integer interconnect interface intersect join "
    "join_any join_none large let liblist library local localparam logic longint macromodule "
    "matches medium modport module nand negedge nettype new nexttime nmos nor noshowcancelled "
    "not notif0 notif1 null or output package packed parameter pmos posedge primitive priority "
    "program property protected pull0 pull1 pulldown pullup pulsestyle_ondetect "
    "pulsestyle_onevent pure rand randc randcase randsequence rcmos real realtime ref reg "
    "reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always "
    "s_eventually s_nexttime s_until s_until_with scalared sequence shortint shortreal "
    "showcancelled signed small soft solve specify specparam static string strong strong0 "
    "strong1 struct super supply0 supply1 sync_accept_on sync_reject_on table tagged task this "
    "throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior "
    "trireg type typedef union unique unique0 unsigned until until_with untyped use uwire var "
    "vectored virtual void wait wait_order wand weak weak0 weak1 while wildcard wire with "
    "within wor xnor xor ";

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool is_name_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

bool is_identifier(std::string_view text) {
  return !text.empty() && text.size() <= max_name_length && !is_digit(text.front()) &&
         std::ranges::all_of(text, is_name_character) &&
         keywords.find(" " + std::string(text) + " ") == std::string_view::npos;
}

bool is_package_pin(std::string_view text) {
  const auto row = static_cast<std::size_t>(std::ranges::count_if(text, is_letter));
  const auto column = text.substr(row);
  return row <= 2 && !column.empty() && column.size() <= 3 && column.front() != '0' &&
         std::ranges::all_of(column, is_digit);
}

bool is_word(std::string_view text) {
  return !text.empty() && text.size() <= max_name_length && is_name_character(text.front()) &&
         std::ranges::all_of(text,
                             [](char c) { return is_name_character(c) || c == '.' || c == '-'; });
}

bool is_line(std::string_view text) {
  return !text.empty() && text.size() <= max_line_length && printable(text) == text;
}

}  // namespace

TextRule identifier_rule() {
  return {.accepts = is_identifier,
          .pattern = "^[A-Za-z_][A-Za-z0-9_]{0,63}$",
          .code = Code::bad_identifier,
          .noun = "a usable Verilog identifier",
          .help =
              "use up to 64 letters, digits and _, with no digit first, and no keyword of Verilog "
              "or SystemVerilog",
          .trims = true};
}

TextRule package_pin_rule() {
  return {.accepts = is_package_pin,
          .pattern = "^[A-Za-z]{0,2}[1-9][0-9]{0,2}$",
          .code = Code::bad_pin,
          .noun = "a package pin",
          .help = R"(write the FPGA's own ball or pin number, such as "G2" or "35")",
          .trims = true,
          .numeric = true};
}

TextRule pin_or_label_rule() {
  return {.noun = "a package pin or a label of the board", .trims = true, .numeric = true};
}

TextRule word_rule() {
  return {
      .accepts = is_word,
      .pattern = "^[A-Za-z0-9_][A-Za-z0-9_.-]{0,63}$",
      .code = Code::bad_name,
      .noun = "a plain name",
      .help = R"(use up to 64 letters, digits, _, . and -; free text goes in the board's "title")",
      .trims = true};
}

TextRule line_rule() {
  return {.accepts = is_line,
          .pattern = "^.+$",
          .code = Code::bad_text,
          .noun = "one line of text",
          .help = "write 1 to 4096 characters, with no line break or other control character"};
}

}  // namespace tfpgen::config
