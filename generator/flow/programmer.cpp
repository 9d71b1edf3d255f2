// Facts are from src/main.cpp and src/board.hpp of openFPGALoader 0.10.0 and 1.1.1: JTAG writes
// SRAM by default, SPI writes flash by default, and DFU writes flash whatever is asked.
#include "flow/programmer.hpp"

#include <algorithm>
#include <set>

#include "family/family.hpp"
#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::flow {
namespace {

struct LoaderOptions {
  std::string board;
  bool flash = false;
  bool sram = false;
  bool dfu = false;
  bool spi = false;
  std::vector<std::string> without_sram;  // the same arguments, less -m
};

// "-vf" is "-v -f", and "-bulx3s" and "--board=ulx3s" are "-b ulx3s".
std::vector<std::string> one_option_each(const std::vector<std::string>& arguments) {
  std::vector<std::string> parts;
  for (std::string word : arguments) {
    while (word.size() > 2 && word[0] == '-' && word.find_first_of("fmrv") == 1) {
      parts.push_back(word.substr(0, 2));
      word.erase(1, 1);
    }
    if (word.starts_with("--board=")) word = "-b" + word.substr(word.find('=') + 1);
    if (word.size() > 2 && word.starts_with("-b")) {
      parts.emplace_back("-b");
      word.erase(0, 2);
    }
    parts.push_back(word);
  }
  return parts;
}

LoaderOptions read_loader_options(const std::vector<std::string>& arguments) {
  LoaderOptions options;
  std::string previous;
  for (const auto& word : one_option_each(arguments)) {
    if (previous == "-b" || previous == "--board") options.board = lower_case(word);
    previous = word;
    options.flash |= word == "-f" || word == "--write-flash";
    options.dfu |= word == "--dfu";
    options.spi |= word == "--spi";
    if (word == "-m" || word == "--write-sram") {
      options.sram = true;
    } else {
      options.without_sram.push_back(word);
    }
  }
  options.flash |= !options.sram && std::ranges::count(arguments, "--external-flash") != 0;
  const std::set<std::string> other_dfu_boards{"fomu", "icebreaker-bitsy", "orangecrab"};
  options.dfu |= options.board.ends_with("dfu") || other_dfu_boards.contains(options.board);
  options.spi |= options.board.ends_with("_spi");
  return options;
}

std::string effect_of(const config::Board& board, const LoaderOptions& options) {
  std::string flash = "This overwrites the board's flash";
  if (options.dfu) return flash + ", through its USB bootloader, which must be running.";
  const family::Toolchain& tools = family::family_of(board).toolchain();
  const bool spi = options.spi || !tools.has_jtag;
  if (options.flash || (spi && !options.sram)) return flash + ".";
  const std::string sram = "This writes the FPGA's SRAM, which lasts until power-off";
  const bool by_jtag =
      options.board.empty() || std::ranges::count(tools.jtag_boards, options.board) != 0;
  if (spi || by_jtag) return sram + ".";
  return sram + ", if openFPGALoader loads " + in_quotes(options.board) +
         " by JTAG; through a bootloader it overwrites the flash.";
}

}  // namespace

Programming programming_of(const config::Board& board, bool flash) {
  if (board.programmer.empty()) {
    fail(
        {board.file, "/programmer", Code::no_programmer, "this board names no programmer",
         R"(add openFPGALoader's arguments to the board file, as in "programmer": ["-b", "ulx3s"])"});
  }
  std::vector<std::string> arguments = board.programmer;
  if (flash) {
    const LoaderOptions given = read_loader_options(arguments);
    if (given.sram) arguments = given.without_sram;
    if (!given.flash) arguments.emplace_back("-f");
  }
  return {arguments, effect_of(board, read_loader_options(arguments))};
}

}  // namespace tfpgen::flow
