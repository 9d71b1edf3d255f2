#include "family/ecp5/pad_delays.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace tfpgen::family::ecp5 {
namespace {

constexpr double tap_ns = 0.025;  // FPGA-TN-02035

// FPGA-DS-02012, table 3.22, GDDRX1_RX.SCLK.Centered: a clock through one tree and data through
// the delay of that name need this setup and this hold. nextpnr gives that delay 39 taps.
constexpr double centred_setup_and_hold_ns = 0.52;
constexpr int centred_taps = 39;
constexpr double clock_pin_route_ns = 0.25;  // nextpnr's, which those figures cover

// Three more taps leave room for the last DK step.
constexpr int usual_taps = 42;

// What an ordinary pin's route to a clock buffer adds. This is a guess, since only routing tells.
constexpr double fabric_route_ns = 1.1;

constexpr int lvds = 0;

// Project Trellis's timing database, cells.json, PIO. Grades 6, 7 and 8.
using ByGrade = std::array<Span, 3>;

Span of_grade(const ByGrade& spans, const config::Board& board) {
  return spans.at(std::stoi(board.speed) - 6);
}

Span input_buffer(const config::Board& board, int millivolts) {
  static const std::map<int, ByGrade> buffers{
      {lvds, {{{0.492, 0.497}, {0.465, 0.467}, {0.437, 0.437}}}},
      {1200, {{{0.689, 0.770}, {0.642, 0.697}, {0.594, 0.626}}}},
      {1500, {{{1.707, 1.761}, {1.586, 1.622}, {1.464, 1.484}}}},
      {1800, {{{1.311, 1.469}, {1.228, 1.352}, {1.145, 1.237}}}},
      {2500, {{{0.887, 1.005}, {0.857, 0.940}, {0.826, 0.876}}}},
      {3300, {{{0.990, 1.140}, {0.956, 1.055}, {0.921, 0.970}}}}};
  return of_grade(buffers.at(millivolts), board);
}

double middle_of(Span span) { return (span.least + span.most) / 2; }

}  // namespace

PadDelays pad_delays(const config::Board& board, const Pin& pin) {
  constexpr ByGrade output_buffer{{{1.988, 2.674}, {1.903, 2.433}, {1.819, 2.193}}};
  constexpr double with_no_taps = clock_pin_route_ns + clock_tree_ns - centred_taps * tap_ns;
  const Span input = input_buffer(board, pin.use == PinUse::clock_pair ? lvds : pin.millivolts);
  return {.clock_in = input,
          .to_fabric = input,
          .to_register = input + Span{with_no_taps, with_no_taps},
          .setup = centred_setup_and_hold_ns,
          .hold = centred_setup_and_hold_ns,
          .from_fabric = of_grade(output_buffer, board)};
}

DelayLine data_delay(const config::Board& board, const Phy& phy) {
  const int data = phy.host_millivolts;
  const double clock_is_later =
      middle_of(input_buffer(board, phy.differential_clock ? lvds : data)) -
      middle_of(input_buffer(board, data)) + (phy.clock_on_clock_pin ? 0 : fabric_route_ns);
  return {.tap_ps = tap_ns * 1e3,
          .most_taps = 127,
          .step_ps = phy.deskew_bits == 3 ? 350.0 : 100.0,
          .middle_taps = usual_taps + static_cast<int>(std::lround(clock_is_later / tap_ns))};
}

}  // namespace tfpgen::family::ecp5
