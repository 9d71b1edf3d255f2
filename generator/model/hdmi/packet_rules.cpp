#include "model/hdmi/packet_rules.hpp"

#include <bit>

#include "model/wording.hpp"

namespace tfpgen::model::hdmi {
namespace {

constexpr int body_bytes = 28;

class PacketJudge {
 public:
  PacketJudge(const Packet& packet, std::optional<std::int64_t> clock, Findings& findings)
      : packet_(packet), clock_(clock), findings_(findings) {}

  bool judge() {
    if (packet_.type() >= 0x80 && !has_checksum()) return false;
    switch (packet_.type()) {
      case null_type:
        if (packet_ != Packet{}) find(Rule::null_packet, "is not all zeros");
        break;
      case acr_type:
        repeated({0, 0x0F, 0xFF, 0xFF, 0x0F, 0xFF, 0xFF});
        break;
      case audio_type:
        audio();
        break;
      case general_control_type:
        repeated({0x11});
        if (packet_.byte(0) == 0x11) find(Rule::reserved_bits, "both mutes and unmutes");
        break;
      case avi_type:
        avi();
        break;
      case product_type:
        product();
        break;
      case audio_info_type:
        audio_info();
        break;
      default:
        find(Rule::unknown_packet, "is sent, and its contents are not checked");
    }
    return true;
  }

 private:
  void find(Rule rule, const std::string& text) {
    findings_.add(rule, "the " + packet_name(packet_.type()) + " " + text, clock_);
  }

  void allow(const char* name, int index, int byte, int named_bits) {
    if ((byte & ~named_bits) == 0) return;
    find(Rule::reserved_bits, std::string("has ") + hex(byte, 2) + " in " + name +
                                  std::to_string(index) + ", where the bits " +
                                  hex(~named_bits & 0xFF, 2) + " must be 0");
  }

  void repeated(const Subpacket& named_bits) {
    for (const int index : {1, 2}) allow("HB", index, packet_.header[index], 0);
    for (int index = 0; index < 7; ++index)
      allow("SB", index, packet_.byte(index), named_bits[index]);
    if (std::ranges::count(packet_.body, packet_.body[0]) != 4)
      find(Rule::unequal_subpackets, "has four subpackets that are not all equal");
  }

  void audio() {
    allow("HB", 1, packet_.header[1], 0x1F);
    allow("HB", 2, packet_.header[2], 0xF0);
    const unsigned present = packet_.header[1] & 0xFU;
    if ((packet_.header[1] & 0x10) != 0) {
      return find(Rule::unknown_packet, "has more than two channels, which are not checked");
    }
    if (present == 0 || !std::has_single_bit(present + 1)) {
      find(Rule::sample_layout,
           "has the subpackets " + hex(present, 1) + ", which are not filled from the first");
    }
    if ((packet_.header[2] >> 4 & ~present) != 0)
      find(Rule::block_start, "has B set on a subpacket that is absent");
    for (int index = 0; index < 4; ++index) {
      if ((present >> index & 1) != 0) {
        for (const int side : {0, 1}) flags(packet_.body[index], side);
      } else if (packet_.body[index] != Subpacket{}) {
        find(Rule::reserved_bits, "has bits set in a subpacket that is absent");
      }
    }
  }

  void flags(const Subpacket& bytes, int side) {
    const unsigned nibble = bytes[6] >> 4 * side & 0xF;
    const unsigned all = nibble ^ bytes[3 * side] ^ bytes[3 * side + 1] ^ bytes[3 * side + 2];
    const char* const name = side == 0 ? "left" : "right";
    if (std::popcount(all) % 2 != 0)
      find(Rule::parity, std::string("has odd parity on the ") + name);
    if ((nibble & 1) != 0)
      find(Rule::validity, std::string("has V = 1 on the ") + name + ", which marks it invalid");
    if ((nibble & 2) != 0) find(Rule::reserved_bits, std::string("has U = 1 on the ") + name);
  }

  bool has_checksum() {
    if (packet_.byte(0) == checksum(packet_)) return true;
    find(Rule::wrong_checksum,
         "has the checksum " + hex(packet_.byte(0), 2) + ", not " + hex(checksum(packet_), 2));
    return false;
  }

  void info_frame(int version, int length) {
    if (packet_.header[1] != version || packet_.header[2] != length) {
      find(Rule::info_frame, "has version " + std::to_string(packet_.header[1]) + " and length " +
                                 std::to_string(packet_.header[2]) + ", not " +
                                 std::to_string(version) + " and " + std::to_string(length));
    }
    for (int index = length + 1; index < body_bytes; ++index) allow_payload(index, 0);
  }

  void allow_payload(int index, int named_bits) {
    allow("PB", index, packet_.byte(index), named_bits);
  }

  void refuse(bool is_wrong, const char* field, int value) {
    if (is_wrong) find(Rule::info_frame, std::string("has ") + field + " " + std::to_string(value));
  }

  void avi() {
    info_frame(2, 13);
    allow_payload(1, 0x7F);
    allow_payload(3, 0x8C);
    allow_payload(4, 0x7F);
    allow_payload(5, 0x3F);
    const Avi said = read_avi(packet_);
    const int colorimetry = packet_.byte(2) >> 6;
    const int format = packet_.byte(2) & 0xF;
    refuse(said.colour == 3, "the reserved Y", 3);
    refuse((packet_.byte(1) & 3) == 3, "the reserved scan", 3);
    refuse(said.colour == 0 && colorimetry != 0, "RGB with colorimetry", colorimetry);
    refuse(said.aspect == 3, "the reserved aspect", 3);
    refuse((packet_.byte(1) & 0x10) != 0 && format < 2, "R marked valid, and its value is", format);
    refuse(said.range == 3, "the reserved Q", 3);
    refuse(said.repetition > 9, "the reserved PR", said.repetition);
  }

  void text(const char* field, int first, int size) {
    bool has_ended = false;
    for (int index = first; index < first + size; ++index) {
      const int byte = packet_.byte(index);
      if (byte != 0 && (has_ended || byte < 0x20 || byte > 0x7E)) {
        find(Rule::product, std::string("has ") + hex(byte, 2) + " in its " + field +
                                (has_ended ? " after a 0x00, which ends the text"
                                           : ", which is not printable ASCII"));
      }
      has_ended = has_ended || byte == 0;
    }
  }

  void product() {
    info_frame(1, 25);
    text("vendor", 1, 8);
    text("name", 9, 16);
  }

  void audio_info() {
    info_frame(1, 10);
    if (packet_.byte(1) > 7 || packet_.byte(2) != 0) {
      find(Rule::info_frame, "has " + hex(packet_.byte(1), 2) + " " + hex(packet_.byte(2), 2) +
                                 " in PB1 and PB2, where the coding, rate and size must stay 0");
    }
    const int channels = (packet_.byte(1) & 7) + 1;
    refuse(channels == 1, "a count of channels of", channels);
    if (channels > 2)
      find(Rule::unknown_packet, "has more than two channels, which are not checked");
    for (int index = 3; index <= 10; ++index)
      allow_payload(index, index == 4 && channels > 2 ? 0xFF : 0);
  }

  const Packet& packet_;
  std::optional<std::int64_t> clock_;
  Findings& findings_;
};

}  // namespace

bool judge_ecc(const Blocks& blocks, std::optional<std::int64_t> clock, Findings& findings) {
  const Packet packet = without_ecc(blocks);
  const Blocks right = with_ecc(packet);
  if (blocks == right) return true;
  const auto values = [](std::uint64_t seen, std::uint64_t wanted) {
    return " has the ECC " + hex(seen, 2) + ", not " + hex(wanted, 2);
  };
  if (blocks.header != right.header) {
    findings.add(
        Rule::wrong_ecc,
        "the header " +
            spaced({hex(packet.header[0], 2), hex(packet.header[1], 2), hex(packet.header[2], 2)}) +
            values(blocks.header >> 24, right.header >> 24),
        clock);
    return false;
  }
  const auto [seen, wanted] = std::ranges::mismatch(blocks.body, right.body);
  findings.add(Rule::wrong_ecc,
               "subpacket " + std::to_string(seen - blocks.body.begin()) + " of the " +
                   packet_name(packet.type()) + values(*seen >> 56, *wanted >> 56),
               clock);
  return false;
}

bool judge_packet(const Packet& packet, std::optional<std::int64_t> clock, Findings& findings) {
  return PacketJudge(packet, clock, findings).judge();
}

void judge_status(const std::array<ChannelStatus, 2>& status, std::int64_t clock,
                  Findings& findings) {
  const auto require = [&](bool holds, int side, int index, const char* why) {
    if (holds) return;
    findings.add(Rule::wrong_status,
                 "byte " + std::to_string(index) + " of the " + (side == 0 ? "left" : "right") +
                     " channel status is " + hex(status[side][index], 2) + ", " + why,
                 clock);
  };
  for (const int side : {0, 1}) {
    const ChannelStatus& bytes = status[side];
    require((bytes[0] & ~0x04) == 0, side, 0, "which is not plain consumer PCM");
    require(bytes[2] == 0 || bytes[2] == 0x10 << side, side, 2, "which is not that channel's");
    require(bytes[3] < 0x10 && rate_of(bytes) != 0, side, 3, "which names no rate");
    require(bytes[4] == 0 || bits_of(bytes) != 0, side, 4, "which is not 16, 20 or 24 bits");
    for (int index = 0; index < std::ssize(bytes); ++index) {
      require(index < 5 || bytes[index] == 0, side, index, "and must be 0");
      require(index == 2 || bytes[index] == status[0][index], side, index, "unlike the left one");
    }
  }
}

}  // namespace tfpgen::model::hdmi
