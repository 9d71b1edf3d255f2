// The TFP201A's syncs, which change only at multiples of 8 pixels from the fall of DE.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>

#include "model/link/raster.hpp"
#include "model/receiver/levels.hpp"

namespace tfpgen::model::rx {

// A steady raster, as a TFP201A gives it. Nothing if a porch or the pulse is too short for that.
std::optional<Axis> regenerated(const Axis& horizontal);

// Make one at the lock. The syncs are unknown until the second fall of DE.
class SyncRegenerator {
 public:
  // Gives the pixels back some places later, since an edge may move earlier.
  std::optional<Expected> push(const Expected& pixel);

 private:
  void count(Levels levels);
  void move_vsync(bool level);
  void move_hsync(bool level);

  // Where an edge of HSYNC last went.
  struct Home {
    int at;
    bool moved_later;

    [[nodiscard]] bool keeps(int position) const;
  };

  struct Edge {
    std::int64_t at;
    Levels signal;
    bool level;
    bool known = true;
  };

  std::deque<Expected> waiting_;
  std::deque<Edge> edges_;
  std::int64_t index_ = -1;  // of the pixel in hand, the last but one that was pushed
  std::int64_t given_ = 0;
  Levels input_ = 0;
  Levels output_ = 0;
  Levels unknown_ = hsync_pin | vsync_pin;
  Levels unspecified_ = 0;
  int falls_ = 0;
  int since_fall_ = 0;
  int last_distance_ = 0;  // between two falls
  int line_length_ = 0;
  int position_ = 0;
  std::array<std::optional<Home>, 2> homes_;  // of HSYNC's falling and rising edge
};

}  // namespace tfpgen::model::rx
