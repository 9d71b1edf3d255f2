#include "model/hdmi/packet.hpp"

#include <algorithm>

namespace tfpgen::model::hdmi {
namespace {

std::uint64_t block_of(std::span<const std::uint8_t> bytes) {
  std::uint64_t block = ecc(bytes);
  for (std::size_t index = bytes.size(); index-- > 0;) block = block << 8 | bytes[index];
  return block;
}

void unpack_block(std::uint64_t block, std::span<std::uint8_t> bytes) {
  for (std::uint8_t& byte : bytes) {
    byte = block & 0xFF;
    block >>= 8;
  }
}

}  // namespace

std::optional<int> decode_terc4(Symbol symbol) {
  const auto* const found = std::ranges::find(terc4, symbol);
  if (found == terc4.end()) return std::nullopt;
  return static_cast<int>(found - terc4.begin());
}

std::uint8_t ecc(std::span<const std::uint8_t> bytes) {
  unsigned remainder = 0;
  for (const std::uint8_t byte : bytes) {
    remainder ^= byte;
    for (int bit = 0; bit < 8; ++bit) remainder = remainder >> 1 ^ (remainder & 1) * 0x83;
  }
  return static_cast<std::uint8_t>(remainder);
}

Blocks with_ecc(const Packet& packet) {
  Blocks blocks{static_cast<std::uint32_t>(block_of(packet.header))};
  for (int index = 0; index < 4; ++index) blocks.body[index] = block_of(packet.body[index]);
  return blocks;
}

Packet without_ecc(const Blocks& blocks) {
  Packet packet;
  unpack_block(blocks.header, packet.header);
  for (int index = 0; index < 4; ++index) unpack_block(blocks.body[index], packet.body[index]);
  return packet;
}

Symbols packet_symbols(const Blocks& blocks, int clock, int syncs, bool opens_island) {
  unsigned even = 0;
  unsigned odd = 0;
  for (int index = 0; index < 4; ++index) {
    even |= (blocks.body[index] >> 2 * clock & 1) << index;
    odd |= (blocks.body[index] >> (2 * clock + 1) & 1) << index;
  }
  const unsigned flag = opens_island && clock == 0 ? 0 : 8;
  return {terc4[flag | (blocks.header >> clock & 1) << 2 | syncs], terc4[even], terc4[odd]};
}

Symbols island_guard_symbols(int syncs) {
  return {terc4[0xC | syncs], island_guard_symbol, island_guard_symbol};
}

void add_nibbles(Blocks& blocks, int clock, const std::array<int, data_lanes>& nibbles) {
  blocks.header |= static_cast<std::uint32_t>(nibbles[0] >> 2 & 1) << clock;
  for (int index = 0; index < 4; ++index) {
    const std::uint64_t pair = (nibbles[1] >> index & 1) | (nibbles[2] >> index & 1) << 1;
    blocks.body[index] |= pair << 2 * clock;
  }
}

}  // namespace tfpgen::model::hdmi
