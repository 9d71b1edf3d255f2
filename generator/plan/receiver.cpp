#include "plan/receiver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace tfpgen::plan {
namespace {

// Of an EDID's four descriptors, one has the preferred mode and one the name.
constexpr int spare_descriptors = 2;
// Offering much faster modes would make timing harder than the user asked for.
constexpr double most_headroom = 1.1;

bool fits_a_descriptor(const config::Mode& mode) {
  const auto& h = mode.horizontal;
  const auto& v = mode.vertical;
  return mode.pixel_clock.in_mhz() >= 10 && std::max(h.front, h.sync) < 1024 &&
         std::max(v.front, v.sync) < 64 && h.total() - h.active < 4096 &&
         v.total() - v.active < 4096;
}

}  // namespace

bool can_receive(const config::Config& config, Diagnostics& diagnostics) {
  const auto& board = *config.board;
  const std::string obstacle = family::family_of(board).lane_inputs(board, {}).obstacle;
  if (obstacle.empty() && board.input) return true;
  const std::string otherwise =
      R"(use a ULX3S with an input PMOD, or no "board" for the portable core)";
  diagnostics.error(
      {config.file, "/board", Code::cannot_receive,
       fmt::format("{} cannot receive DVI: {}", board.name,
                   obstacle.empty() ? "its board file has no DVI input" : obstacle),
       obstacle.empty() ? R"(add "dvi_input" in a board file that extends it; or )" + otherwise
                        : otherwise,
       obstacle.empty()
           ? "an input needs four true pairs on the left or right edge of the die, with the "
             "bias and termination that an output connector lacks"
           : ""});
  return false;
}

unsigned established_timing(const config::Mode& mode) {
  static const std::map<std::string, unsigned> bits{
      {"640x480@60", 0x2000}, {"800x600@60", 0x0100}, {"1024x768@60", 0x0008}};
  const auto found = bits.find(mode.name);
  const bool is_standard = std::ranges::count(config::built_in_modes(), mode) > 0;
  return found != bits.end() && is_standard ? found->second : 0;
}

std::vector<config::Mode> edid_modes(const Design& design, Diagnostics& diagnostics) {
  const config::Mode& preferred = design.config.mode;
  if (!fits_a_descriptor(preferred)) {
    diagnostics.error({design.config.file, "/mode", Code::mode_exceeds_edid,
                       fmt::format("an EDID cannot describe {}", preferred.name),
                       R"(choose another mode, or write "edid": false)",
                       "it holds clocks from 10 MHz, front porches and syncs of up to 1023 pixels "
                       "and 63 lines, and blanking of up to 4095"});
  }
  const family::Band& band = *design.clocking->band;
  const double fastest = std::min(band.high.in_hz(), preferred.pixel_clock.in_hz() * most_headroom);
  std::vector<config::Mode> modes{preferred};
  int descriptors = 0;
  for (const auto& mode : config::built_in_modes()) {
    const double rate = mode.pixel_clock.in_hz();
    // A source's clock may be off by the tolerance, and must still be inside the band.
    const bool follows = rate * (1 - family::clock_tolerance) >= band.low.in_hz() &&
                         rate * (1 + family::clock_tolerance) <= fastest;
    if (mode == preferred || mode.interlaced || !follows) continue;
    if (established_timing(mode) != 0 || descriptors++ < spare_descriptors) modes.push_back(mode);
  }
  return modes;
}

}  // namespace tfpgen::plan
