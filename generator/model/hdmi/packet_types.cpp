#include "model/hdmi/packet_types.hpp"

#include <bit>

#include "model/wording.hpp"

namespace tfpgen::model::hdmi {
namespace {

// By the low nibble of the channel status's byte 3.
constexpr std::array<int, 16> status_rates = {44100, 0, 48000, 32000, 0,      0, 0,      0,
                                              88200, 0, 96000, 0,     176400, 0, 192000, 0};

std::uint8_t low_byte(int value) { return value & 0xFF; }

Packet sealed(Packet packet) {
  packet.byte(0) = checksum(packet);
  return packet;
}

void put_text(Packet& packet, int first, int size, const std::string& text) {
  for (int index = 0; index < size && index < std::ssize(text); ++index)
    packet.byte(first + index) = text[index];
}

std::string text_at(const Packet& packet, int first, int size) {
  std::string text;
  for (int index = first; index < first + size && packet.byte(index) != 0; ++index)
    text += static_cast<char>(packet.byte(index));
  return text;
}

}  // namespace

std::string packet_name(int type) {
  switch (type) {
    case null_type:
      return "null packet";
    case acr_type:
      return "clock regeneration packet";
    case audio_type:
      return "audio sample packet";
    case general_control_type:
      return "general control packet";
    case avi_type:
      return "AVI InfoFrame";
    case product_type:
      return "product InfoFrame";
    case audio_info_type:
      return "audio InfoFrame";
    default:
      return (type < 0x80 ? "packet of type " : "InfoFrame of type ") + hex(type, 2);
  }
}

Packet acr_packet(const Acr& acr) {
  Packet packet{{acr_type, 0, 0}};
  packet.body.fill({0, low_byte(acr.cts >> 16), low_byte(acr.cts >> 8), low_byte(acr.cts),
                    low_byte(acr.n >> 16), low_byte(acr.n >> 8), low_byte(acr.n)});
  return packet;
}

Acr read_acr(const Packet& packet) {
  const auto number = [&](int first) {
    return (packet.byte(first) & 0xF) << 16 | packet.byte(first + 1) << 8 | packet.byte(first + 2);
  };
  return {number(4), number(1)};
}

ChannelStatus channel_status(int rate) {
  ChannelStatus status{0x04, 0, 0, 0x01, 0x0B};
  for (int code = 0; code < 16; ++code) {
    if (status_rates[code] == rate) status[3] = low_byte(code);
  }
  return status;
}

int rate_of(const ChannelStatus& status) { return status_rates[status[3] & 0xF]; }

int bits_of(const ChannelStatus& status) {
  return status[4] == 0x02 ? 16 : status[4] == 0x0A ? 20 : status[4] == 0x0B ? 24 : 0;
}

Packet audio_packet(std::span<const Sample> samples, std::int64_t frame,
                    const ChannelStatus& status) {
  Packet packet{{audio_type, low_byte((1 << samples.size()) - 1), 0}};
  for (int index = 0; index < std::ssize(samples); ++index) {
    const auto bit = (frame + index) % block_frames;
    if (bit == 0) packet.header[2] |= 0x10 << index;
    const int status_bit = status[bit / 8] >> bit % 8 & 1;
    Subpacket& bytes = packet.body[index];
    for (int side = 0; side < 2; ++side) {
      const std::int32_t value = side == 0 ? samples[index].left : samples[index].right;
      for (int byte = 0; byte < 3; ++byte) bytes[3 * side + byte] = low_byte(value >> 8 * byte);
      const int parity = (std::popcount(value & 0xFFFFFFU) + status_bit) & 1;
      bytes[6] |= (status_bit << 2 | parity << 3) << 4 * side;
    }
  }
  return packet;
}

Sample read_sample(const Subpacket& subpacket) {
  const auto value = [&](int first) {
    return signed_24(subpacket[first] | subpacket[first + 1] << 8 | subpacket[first + 2] << 16);
  };
  return {value(0), value(3)};
}

Packet general_control_packet(bool mute) {
  Packet packet{{general_control_type, 0, 0}};
  packet.body.fill({low_byte(mute ? 0x01 : 0x10)});
  return packet;
}

Packet avi_packet(const Avi& avi) {
  Packet packet{{avi_type, 2, 13}};
  packet.body[0] = {0,
                    low_byte(avi.colour << 5 | 0x10),
                    low_byte(avi.aspect << 4 | 8),
                    low_byte((avi.it_content ? 0x80 : 0) | avi.range << 2),
                    low_byte(avi.vic),
                    low_byte(avi.repetition)};
  return sealed(packet);
}

Avi read_avi(const Packet& packet) {
  return {packet.byte(4),       packet.byte(2) >> 4 & 3, packet.byte(3) >> 2 & 3,
          packet.byte(5) & 0xF, packet.byte(1) >> 5 & 3, packet.byte(3) >= 0x80};
}

Packet product_packet(const Product& product) {
  Packet packet{{product_type, 1, 25}};
  put_text(packet, 1, 8, product.vendor);
  put_text(packet, 9, 16, product.name);
  packet.byte(25) = low_byte(product.kind);
  return sealed(packet);
}

Product read_product(const Packet& packet) {
  return {text_at(packet, 1, 8), text_at(packet, 9, 16), packet.byte(25)};
}

Packet audio_info_packet() {
  Packet packet{{audio_info_type, 1, 10}};
  packet.byte(1) = 1;
  return sealed(packet);
}

std::uint8_t checksum(const Packet& packet) {
  int sum = packet.header[0] + packet.header[1] + packet.header[2];
  for (int index = 1; index <= packet.header[2] && index < 28; ++index) sum += packet.byte(index);
  return low_byte(-sum);
}

}  // namespace tfpgen::model::hdmi
