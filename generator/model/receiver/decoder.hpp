// What a locked TFP201 makes of each pixel time.
#pragma once

#include <optional>

#include "model/receiver/levels.hpp"

namespace tfpgen::model::rx {

struct BitError {
  int lane = 0;
  int bit = 0;
};

// What an HDMI source sends in place of plain blanking. A video preamble sets only CTL0, which has
// no pin.
enum class Period { plain, island_preamble, island, video_guard };

Period period_of(const Video& meant, const Symbols& symbols);

// It is told what was sent and which bit the cable spoiled, so it has no decoding to get wrong.
class Decoder {
 public:
  // With `tracks`, the first line of vertical blanking may hide changes of the CTL bits.
  explicit Decoder(bool tracks = false) : tracks_(tracks) {}

  Expected decode(const Video& sent, const std::optional<BitError>& error = std::nullopt,
                  Period period = Period::plain);

  void restart_places() { place_ = {}, new_frame_ = false; }

 private:
  void move_place(const Video& sent);
  [[nodiscard]] bool in_tracking_sweep() const;

  bool tracks_;
  bool is_hdmi_ = false;  // since a guard band, and until a line with none
  Period last_period_ = Period::plain;
  Levels last_syncs_ = 0;
  Video last_sent_;
  Levels last_blanking_ = 0;
  Levels held_ = 0;
  Place place_;
  bool new_frame_ = false;
  int width_ = 0;
  int blanking_ = 0;  // before the last line
};

}  // namespace tfpgen::model::rx
