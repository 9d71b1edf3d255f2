// The T.M.D.S. code of DVI 1.0, section 3.2. Bit 0 of a symbol is sent first.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

namespace tfpgen::model {

using Symbol = std::uint16_t;
using Symbols = std::array<Symbol, 3>;  // lane 0 blue, 1 green, 2 red

inline constexpr int data_lanes = 3;
inline constexpr int clock_lane = 3;
inline constexpr int symbol_bits = 10;
inline constexpr Symbol symbol_mask = 0x3FF;
inline constexpr std::array<Symbol, 4> control_tokens = {0x354, 0x0AB, 0x154,
                                                         0x2AB};  // by {C1, C0}
inline constexpr Symbol clock_symbol = 0x01F;  // high for the first five bits of each symbol
inline constexpr int max_disparity = 8;        // the running disparity is even, from -8 to 8

// What the link carries in one pixel clock. With DE high only `rgb` is sent; with DE low, the rest.
struct Video {
  std::uint32_t rgb = 0;  // 0xRRGGBB
  bool de = false;
  bool hsync = false;
  bool vsync = false;
  std::uint8_t ctl = 0;  // CTL1 in bit 0, CTL3 in bit 2

  bool operator==(const Video&) const = default;
};

struct Encoded {
  Symbol symbol = 0;
  int disparity = 0;  // ones minus zeros sent since blanking, this symbol included
};

// The specification's flowchart, step by step.
Encoded encode_byte(std::uint8_t byte, int disparity);

// What a receiver makes of a data symbol. Any ten bits give some byte.
std::uint8_t decode_byte(Symbol symbol);
std::uint32_t decode_pixel(const Symbols& symbols);  // 0xRRGGBB

// {C1, C0} if `symbol` is a control token.
constexpr std::optional<int> decode_control(Symbol symbol) {
  for (int control = 0; control < 4; ++control) {
    if (symbol == control_tokens[control]) return control;
  }
  return std::nullopt;
}

// Whether `symbol` is one of the 460 that an encoder sends for data.
bool is_data_symbol(Symbol symbol);

// Ones minus zeros.
int symbol_disparity(Symbol symbol);

// One lane, by a table of the flowchart's results.
class Encoder {
 public:
  Symbol data(std::uint8_t byte);
  Symbol control(int bits);  // {C1, C0}; clears the disparity
  [[nodiscard]] int disparity() const { return disparity_; }

 private:
  int disparity_ = 0;
};

// Three lanes: 0 has {VSYNC, HSYNC}, 1 has {CTL1, 0}, 2 has {CTL3, CTL2}.
class LinkEncoder {
 public:
  Symbols encode(const Video& video) {
    if (video.de) {
      return {lanes_[0].data(video.rgb & 0xFF), lanes_[1].data(video.rgb >> 8 & 0xFF),
              lanes_[2].data(video.rgb >> 16 & 0xFF)};
    }
    return {lanes_[0].control((video.vsync ? 2 : 0) | (video.hsync ? 1 : 0)),
            lanes_[1].control((video.ctl & 1) << 1), lanes_[2].control(video.ctl >> 1)};
  }
  [[nodiscard]] int disparity(int lane) const { return lanes_[lane].disparity(); }

 private:
  std::array<Encoder, data_lanes> lanes_;
};

}  // namespace tfpgen::model
