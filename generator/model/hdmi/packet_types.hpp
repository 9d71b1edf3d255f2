// What each type of packet says, and how it is packed.
#pragma once

#include <string>

#include "model/hdmi/packet.hpp"

namespace tfpgen::model::hdmi {

enum PacketType {
  null_type = 0x00,
  acr_type = 0x01,
  audio_type = 0x02,
  general_control_type = 0x03,
  avi_type = 0x82,
  product_type = 0x83,
  audio_info_type = 0x84
};

std::string packet_name(int type);  // "AVI InfoFrame"

// Clock regeneration: 128 times the sample rate is the link's clock times n / cts.
struct Acr {
  int n = 0;
  int cts = 0;
};

Packet acr_packet(const Acr& acr);
Acr read_acr(const Packet& packet);

// 24 bits each, sign-extended.
struct Sample {
  std::int32_t left = 0;
  std::int32_t right = 0;

  bool operator==(const Sample&) const = default;
};

constexpr std::int32_t signed_24(std::uint32_t bits) {
  return static_cast<std::int32_t>(bits << 8) >> 8;
}

inline constexpr int block_frames = 192;
using ChannelStatus = std::array<std::uint8_t, block_frames / 8>;

ChannelStatus channel_status(int rate);    // 04 00 00 rate 0B
int rate_of(const ChannelStatus& status);  // 0 for a code that names none
int bits_of(const ChannelStatus& status);  // 0 if it does not say

// One to four samples, the first of which is frame number `frame` of the stream.
Packet audio_packet(std::span<const Sample> samples, std::int64_t frame,
                    const ChannelStatus& status);
Sample read_sample(const Subpacket& subpacket);

Packet general_control_packet(bool mute);

struct Avi {
  int vic = 0;
  int aspect = 0;      // 1 is 4:3, 2 is 16:9
  int range = 0;       // Q: 1 is limited, 2 is full
  int repetition = 0;  // PR
  int colour = 0;      // Y: 0 is RGB
  bool it_content = false;

  [[nodiscard]] bool is_limited() const { return range == 0 ? vic > 1 : range == 1; }
};

Packet avi_packet(const Avi& avi);
Avi read_avi(const Packet& packet);

struct Product {
  std::string vendor;
  std::string name;
  int kind = 0;
};

Packet product_packet(const Product& product);
Product read_product(const Packet& packet);  // each text up to its first 00

Packet audio_info_packet();  // stereo

// The PB0 that an InfoFrame should have.
std::uint8_t checksum(const Packet& packet);

}  // namespace tfpgen::model::hdmi
