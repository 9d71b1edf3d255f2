// From the name of a mode to its timings.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "config/mode.hpp"

namespace tfpgen::config {

// A name taken apart: "640X480 @ 60Hz" and "vga@60" both give 640, 480 and 60.
struct ModeName {
  int width = 0;
  int height = 0;
  std::optional<double> hertz;
  bool reduced = false;
  bool interlaced = false;
};

std::optional<ModeName> parse_mode_name(std::string_view text);

// With no rate given, the one nearest to 60 Hz. Of two that fit, the earlier.
std::optional<Mode> mode_named(const ModeName& name, std::span<const Mode> modes);

// As `cvt` prints it, so with a width that is a multiple of 8. Nothing for an interlaced mode, or a
// size or rate that is out of all range.
std::optional<Mode> cvt_mode(const ModeName& name);

std::vector<std::string> names_of(std::span<const Mode> modes);

}  // namespace tfpgen::config
