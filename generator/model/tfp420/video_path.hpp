// The TFP420's pixel domain: from the bus to symbols.
#pragma once

#include <array>
#include <cstdint>

#include "model/chip_types.hpp"
#include "model/tfp420/embedded_syncs.hpp"

namespace tfpgen::model::tfp420 {

class PixelPath {
 public:
  // A timing code and a 4:2:2 group are both four bytes long.
  static constexpr int lookahead_clocks = 3;

  PixelPath(const ChipSettings& settings, const VideoControls& controls);

  // Applies them at once, and doubts whatever they can disturb while they land in hardware.
  void change_controls(const VideoControls& controls);
  void unsettle();

  Sent clock(BusWord rise, BusWord fall);

  [[nodiscard]] const VideoControls& controls() const { return controls_; }

  // Of the word last sent, before THSEN and TVSEN.
  [[nodiscard]] bool hsync() const { return hsync_; }
  [[nodiscard]] bool vsync() const { return vsync_; }

 private:
  enum class DeSource { pin, codes, none };

  struct Sample {
    BusWord rise = 0;
    BusWord fall = 0;
  };

  // The clocks for which hardware may still differ in each thing.
  struct Landing {
    int bus = 0;
    int de = 0;
    int pixels = 0;
    int syncs = 0;
  };

  [[nodiscard]] DeSource de_source() const;
  [[nodiscard]] Format format() const;
  [[nodiscard]] const Sample& sample(unsigned clock) const {
    return samples_[clock % samples_.size()];
  }
  [[nodiscard]] std::uint32_t components() const;
  [[nodiscard]] std::uint32_t pixel() const;
  void measure(bool de, bool de_known);

  VideoControls controls_;
  bool ycrcb_;
  int landing_clocks_;
  Landing landing_{.bus = lookahead_clocks};

  std::array<Sample, 8> samples_{};  // a group reaches three words back and three ahead
  unsigned now_ = 0;                 // the word being sent
  std::uint32_t bytes_ = 0;          // DATA[7:0] of that word and the next three
  EmbeddedSyncs embedded_;
  LinkEncoder encoder_;
  bool hsync_ = false;
  bool vsync_ = false;
  unsigned x_ = 0;  // clocks since DE rose
  unsigned last_pulse_ = 0;

  bool x_known_ = false;
  bool last_pulse_known_ = false;
  bool disparity_known_ = false;
};

}  // namespace tfpgen::model::tfp420
