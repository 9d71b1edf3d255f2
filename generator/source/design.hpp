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

struct UserPort {
  std::string name;  // the user's
  int width = 1;
};

// The user's picture source, read and found to fit.
struct UserDesign {
  std::vector<UserFile> files;             // those that are compiled are in the config's order
  std::map<std::string, UserPort> ports;   // by our name; only those that the module has
  std::vector<std::string> other_outputs;  // left open
  // As in the config, but that a data file's name is that of its copy.
  std::map<std::string, std::variant<std::int64_t, std::string>> parameters;

  // 0 if the module has no such port.
  [[nodiscard]] int width_of(const std::string& our_name) const {
    return ports.contains(our_name) ? ports.at(our_name).width : 0;
  }

  // The user's own path for that of a copy; nothing for any other path.
  [[nodiscard]] std::optional<std::string> original_of(const std::string& path) const;
};

// Reports every independent fault. What it returns is complete only if there was none.
UserDesign read_user_design(const config::Config& config, Diagnostics& diagnostics);

}  // namespace tfpgen::source
