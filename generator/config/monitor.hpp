// A display, as its EDID describes it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "config/mode.hpp"
#include "config/value.hpp"

namespace tfpgen::config {

struct Monitor {
  std::string name;                 // printable ASCII
  std::vector<std::uint8_t> bytes;  // the blocks that Linux would keep
  bool is_digital = true;
  bool is_hdmi = false;
  bool takes_audio = false;       // stereo PCM over HDMI
  bool selects_range = false;     // it heeds the RGB range that an AVI InfoFrame names
  std::optional<Mode> preferred;  // whatever its clock
  std::vector<Mode> modes;        // those that one DVI link can carry, the preferred one first

  // The same raster, at a clock within the 0.5% that any display follows.
  [[nodiscard]] bool lists(const Mode& mode) const;

  // Of the modes that `takes` accepts: the preferred one, else the largest at a usual rate.
  [[nodiscard]] std::optional<Mode> best_mode(const std::function<bool(const Mode&)>& takes) const;
};

// From a file's content. Its faults are reported at `key`, whose text names the file.
std::optional<Monitor> parse_monitor(std::string_view file, const Value& key, Report& report);

std::optional<Monitor> read_monitor(const Value& key, const std::filesystem::path& folder,
                                    Report& report);

// The warning for a mode that the monitor does not list. It lacks a file and a pointer.
Diagnostic unlisted_mode(const Monitor& monitor, const Mode& mode);

}  // namespace tfpgen::config
