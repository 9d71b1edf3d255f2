#include "family/output_stage.hpp"

namespace tfpgen::family {

std::string inverted_lanes(const config::Board& board) {
  std::vector<bool> inverted;
  for (const auto& lane : board.lanes) inverted.push_back(lane.invert);
  return bit_constant(inverted);
}

OutputStage serializer_in_fabric(const config::Board& board, const Clocking& clocking,
                                 Module output_pad) {
  const std::string width = std::to_string(clocking.bits_per_shift);
  const bool geared = clocking.bits_per_shift > 2;
  OutputStage stage{
      .modules = {std::move(output_pad),
                  {"serializer", {{"WIDTH", width}, {"INVERT", inverted_lanes(board)}}},
                  {"output_pins", {{"WIDTH", width}}}},
      .skeleton = {"templates/link/serializer.v.mustache",
                   {{"top_bit", 4 * clocking.bits_per_shift - 1},
                    {"single_ended", board.drive == config::Drive::single_ended}}},
      .clocks = {{"clk_shift", "clk_shift", clocking.shift()}},
      .crossings = {to_serial(clocking)},
      .runs_on_reference = geared};
  if (geared) stage.clocks.push_back({"clk_edge", "clk_edge", clocking.serial(), false});
  return stage;
}

Crossing to_serial(const Clocking& clocking) {
  return {"pixel-to-serial", "clk_pixel", "clk_shift", 2 * clocking.shift().period_ns(),
          "The serializer takes each word two shift clocks or more after it changes."};
}

Crossing from_serial(const Clocking& clocking) {
  return {"serial-to-pixel", "clk_shift", "clk_pixel", 2 * clocking.shift().period_ns(),
          "The deserializer changes each word two shift clocks or more before it is taken."};
}

}  // namespace tfpgen::family
