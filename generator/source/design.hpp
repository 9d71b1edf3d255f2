#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "config/config.hpp"
#include "support/diagnostic.hpp"
#include "support/files.hpp"

namespace tfpgen::source {

// Inside an output folder: the copies of the user's files.
inline const std::string user_folder = "source";

struct UserFile {
  // Only a file that SystemVerilog would misread is `verilog`, whatever the copy's extension.
  enum class Use : std::uint8_t { verilog, system_verilog, included, data };

  Use use = Use::verilog;
  File copy;          // its path is inside the output folder
  fs::path original;  // as the user would name it

  [[nodiscard]] bool is_compiled() const {
    return use == Use::verilog || use == Use::system_verilog;
  }
};

// What the user's module has for one of a source's ports.
struct UserPort {
  std::string name;  // the user's, or their expression
  int width = 1;
  std::string value;  // of an output: Verilog, from the nets that `output_net` names
};

// An input or inout with a job that is none of a source's.
struct TiedPort {
  std::string name;
  int width = 1;
  std::string value;  // Verilog of that width, from `pressed_net` and `reset_net`
  bool is_inout = false;
};

struct PinnedPort {
  std::string name;
  int width = 1;
  std::string direction;  // as in Verilog
  config::UserPins pins;

  // What it reads in a check.
  [[nodiscard]] std::uint32_t idle() const;
};

// Nets of the module that instantiates the user's.
inline std::string output_net(const std::string& port) { return "from_" + port; }
inline const std::string pressed_net = "pressed";
inline const std::string reset_net = "held";

inline constexpr int most_buttons = 32;
inline constexpr int most_clocks_a_pixel = 8;

// The user's picture source, read and found to fit.
struct UserDesign {
  std::string top;
  std::vector<UserFile> files;              // those that are compiled are in the config's order
  std::map<std::string, UserPort> ports;    // by our name; only those that the module has
  std::map<std::string, int> read_outputs;  // with their widths
  std::vector<std::string> other_outputs;   // left open
  std::vector<TiedPort> tied;
  std::vector<PinnedPort> pinned;
  // If it takes no pixel clock: the further clock that its picture is made with.
  std::string picture_clock;
  int clocks_a_pixel = 1;
  std::string sound_clock;           // the further clock that its sound is made with, if any
  int buttons = 0;                   // that it can read
  std::map<std::string, int> cells;  // instances of modules that its files lack, by their type
  // As in the config, but that a data file's name is that of its copy.
  std::map<std::string, std::variant<std::int64_t, std::string>> parameters;

  // 0 if the module has no such port.
  [[nodiscard]] int width_of(const std::string& our_name) const {
    return ports.contains(our_name) ? ports.at(our_name).width : 0;
  }

  // Whether DE is a window that its syncs place.
  [[nodiscard]] bool needs_window() const { return !ports.contains("x") && !ports.contains("de"); }

  // The user's own path for that of a copy; nothing for any other path.
  [[nodiscard]] std::optional<std::string> original_of(const std::string& path) const;
};

// Reports every independent fault. What it returns is complete only if there was none.
UserDesign read_user_design(const config::Config& written, Diagnostics& diagnostics);

}  // namespace tfpgen::source
