// Judges each packet, and keeps what a run's packets said.
#pragma once

#include "model/hdmi/findings.hpp"
#include "model/hdmi/packet_types.hpp"

namespace tfpgen::model::hdmi {

struct Heard {
  struct Arrival {
    std::int64_t clock = 0;
    std::int64_t samples = 0;  // so far, this packet's included
  };
  struct Regeneration {
    Acr acr;
    std::int64_t samples = 0;  // before it
  };

  std::vector<Sample> samples;
  std::vector<Arrival> arrivals;  // of audio packets
  std::vector<Regeneration> acrs;
  std::optional<ChannelStatus> status;     // the left channel's, once 192 samples have come
  std::vector<Packet> info_frames;         // each different one once, the latest last
  std::array<std::int64_t, 256> counts{};  // of packets that were not discarded, by type
  bool muted = false;

  [[nodiscard]] const Packet* latest(int type) const;  // of the InfoFrames; may be null
  [[nodiscard]] std::optional<Avi> avi() const;
};

class PacketReader {
 public:
  // Without `is_steady` samples may be missing, so their blocks are not followed.
  explicit PacketReader(bool is_steady) : is_steady_(is_steady) {}

  // `after_vsync` is the clocks from VSYNC's leading edge to the packet's start, if that is known.
  void read(const Blocks& blocks, std::int64_t clock, std::optional<std::int64_t> after_vsync,
            Findings& findings);

  // Keeps only what a TV would still act on: the mute, and the latest InfoFrame of each type.
  void forget(Findings& findings);

  [[nodiscard]] const Heard& heard() const { return heard_; }

 private:
  void read_audio(const Packet& packet, std::int64_t clock, Findings& findings);
  void follow_block(bool starts, int flags, std::int64_t clock, Findings& findings);
  void keep_info_frame(const Packet& packet);

  bool is_steady_;
  Heard heard_;
  std::int64_t followed_ = 0;  // samples
  std::optional<std::int64_t> block_starts_at_;
  std::array<int, block_frames> status_bits_{};  // of the latest samples, as a ring
};

}  // namespace tfpgen::model::hdmi
