#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "config/board.hpp"
#include "family/constraints.hpp"
#include "support/files.hpp"
#include "support/tools.hpp"

namespace tfpgen::family {

using Arguments = std::vector<std::string>;

// Commands of Yosys.
struct Synthesis {
  std::string command;                     // a synth_* script, which takes -run
  std::vector<std::string> preparation;    // after the sources are read, and before that
  std::vector<std::string> block_rams{};   // before its map_ram step, for a user's memories
  std::vector<std::string> multipliers{};  // before its coarse step, likewise
  std::vector<std::string> repairs{};      // before its map_ram step, in every design
  std::vector<std::string> finish{};       // after its last step
  std::vector<File> files{};               // that these read, in the output folder
};

// Something about a routed design that nextpnr does not grade.
struct RouteFinding {
  std::string text;
  std::string help{};  // empty for a fault, which fails the seed
};

// What one run of the placer reads and writes. Paths start at the output folder.
struct PlacerFiles {
  std::string netlist;
  std::string constraints;     // less the dot and the extension
  std::string routed_netlist;  // the result, as cells and nets
  std::string routed;          // the result, as the packer reads it
};

// Where the logic tiles are, and what goes in them.
struct Fabric {
  std::string register_prefix;  // of the types of Yosys's flip-flops
  std::string data_port;
  std::string lut;
  std::vector<std::array<std::string, 2>> slots;  // in a tile: a LUT's site, and its register's
  std::vector<int> columns;
  std::vector<int> rows;
};

// `first` to `last`, but for the `gaps` that memories and multipliers take.
struct TileRange {
  int first = 0;
  int last = 0;
  std::vector<int> gaps{};

  [[nodiscard]] std::vector<int> numbers() const {
    std::vector<int> all;
    for (int number = first; number <= last; ++number) all.push_back(number);
    for (const int gap : gaps) std::erase(all, gap);
    return all;
  }
};

// How a family's netlist becomes a bitstream. A family fills in the facts in its constructor.
class Toolchain {
 public:
  virtual ~Toolchain() = default;

  Tool placer;  // a nextpnr, so it also takes --seed, --report, --sdf and the like
  Tool packer;
  // The skeleton of each is templates/families/<family>/<extension>.mustache.
  std::vector<std::string> constraint_extensions;
  std::string routed_extension;
  std::string bitstream_extension;
  std::map<std::string, std::string> resources;  // nextpnr's names to ours
  std::vector<std::string> overcounted;          // kinds of which its log always shows too many
  std::vector<std::string> seed_errors;          // its errors that another seed is likely to escape
  std::string fusesoc_tool;                      // empty if FuseSoC cannot run these tools

  // For openFPGALoader: with no JTAG port, a board is loaded by SPI. With one, these are the boards
  // that it is known to load that way.
  bool has_jtag = true;
  std::vector<std::string> jtag_boards;

  [[nodiscard]] virtual Synthesis synthesis(const config::Board& board,
                                            const std::string& top) const = 0;

  // The placer's arguments that choose the FPGA. The next two start with them.
  [[nodiscard]] virtual Arguments device(const config::Board& board) const = 0;

  // From a user's file with the first of `constraint_extensions`. The rest of it is passed over.
  [[nodiscard]] virtual PortConstraints read_constraints(std::string_view text) const = 0;

  // A clock that the constraints do not name is held to `other_clocks`.
  [[nodiscard]] virtual Arguments place(const config::Board& board, const PlacerFiles& files,
                                        Frequency other_clocks) const = 0;

  // For a family that serializes in fabric.
  [[nodiscard]] virtual std::optional<Fabric> fabric(const config::Board& /*board*/) const {
    return std::nullopt;
  }

  // Why placing takes long, if it always does.
  [[nodiscard]] virtual std::string placing_remark(const config::Board& /*board*/) const {
    return "";
  }

  [[nodiscard]] virtual std::vector<RouteFinding> route_findings(
      std::string_view /*routed_netlist*/, std::string_view /*log*/) const {
    return {};
  }

  // Goes only as far as giving each pad its site, and writes no `routed`.
  [[nodiscard]] virtual Arguments locate_pads(const config::Board& board,
                                              const PlacerFiles& files) const = 0;

  [[nodiscard]] virtual Arguments pack(const config::Board& board, const std::string& routed,
                                       const std::string& bitstream) const = 0;
};

inline Arguments followed_by(Arguments first, const Arguments& more) {
  first.insert(first.end(), more.begin(), more.end());
  return first;
}

}  // namespace tfpgen::family
