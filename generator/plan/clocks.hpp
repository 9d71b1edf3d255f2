#pragma once

#include <optional>
#include <string>
#include <vector>

#include "plan/design.hpp"

namespace tfpgen::plan {

// The PLLs for a config that has a board, or an error that lists the modes that fit.
std::optional<family::Clocking> plan_clocking(const config::Config& config, bool may_gear,
                                              Diagnostics& diagnostics, int plls_to_leave = 0);

// Of a clock outside DVI's range, and of a refresh rate that monitors often refuse.
void warn_of_rates(const config::Config& config, bool feeds_monitor, Diagnostics& diagnostics);

// Each rating that is exceeded, with both figures.
std::vector<std::string> exceeded(const std::vector<family::Rating>& ratings);

enum class Reach { within_ratings, beyond_ratings, needs_overclock, out_of_reach };

struct Fit {
  Reach reach = Reach::out_of_reach;
  std::optional<family::Clocking> clocking;
  std::vector<std::string> beyond_ratings;
};

// What a board's PLLs and ratings say of a mode from an on-chip source. Only a build judges timing.
Fit fit_of(const config::Board& board, const config::Mode& mode);

// With no overclock, a clock within 0.5%, and fabric that has been seen to keep up.
bool board_takes(const config::Board& board, const config::Mode& mode, bool follows_clock);

// "+0.099%"
std::string error_text(Frequency achieved, Frequency wanted);

}  // namespace tfpgen::plan
