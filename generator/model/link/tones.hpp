// The test card's sound.
#pragma once

#include "model/hdmi/packet_types.hpp"

namespace tfpgen::model {

class Tones {
 public:
  hdmi::Sample next() { return {left_.next(), right_.next()}; }

 private:
  // A point that goes round a near circle, by about 2^-shift radians a sample.
  struct Circle {
    int shift;
    int x = 4096;
    int y = 0;

    int next() {
      const int sample = y * 256;
      x -= y >> shift;
      y += x >> shift;
      return sample;
    }
  };

  Circle left_{4};
  Circle right_{3};
};

}  // namespace tfpgen::model
