// Which of the encoder's cases a run has reached, and stimulus that reaches them all.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <vector>

#include "model/link/tmds.hpp"

namespace tfpgen::model {

inline constexpr int encoder_cases = 2304;  // 256 bytes at 9 disparities
inline constexpr int min_coverage_width = 8;

// The bytes that can reach an encoder.
struct ByteRange {
  int lowest = 0;
  int highest = 255;

  [[nodiscard]] int cases() const;  // each byte, at each disparity that these bytes lead to
};

// Follows the symbols of one link, in order and without gaps, and keeps each lane's disparity
// itself. Data is counted only from the first control token on.
class Coverage {
 public:
  void add(const Symbols& symbols);

  // Symbols were left out: count no data until the next control token.
  void skip();

  [[nodiscard]] int data_cases(int lane) const;
  [[nodiscard]] bool all_data_cases(int cases = encoder_cases) const;  // on every lane
  [[nodiscard]] unsigned tokens(int lane) const;  // bit n: the token for {C1, C0} = n was seen

 private:
  struct Lane {
    std::bitset<encoder_cases> cases;
    unsigned tokens = 0;
    int disparity = 0;
    bool following = false;
  };

  std::array<Lane, data_lanes> lanes_;
};

// Whole lines of `width` bytes that reach every case on a lane, if blanking precedes each line.
// The lines work in any order, so each lane can be given its own. Under 3,600 bytes, plus what
// fills the last line. Throws std::invalid_argument below min_coverage_width.
std::vector<std::uint8_t> coverage_bytes(int width, ByteRange range = {});

}  // namespace tfpgen::model
