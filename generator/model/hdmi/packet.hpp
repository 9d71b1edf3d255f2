// A data island's packet, and the symbols that carry it.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "model/link/tmds.hpp"

namespace tfpgen::model::hdmi {

inline constexpr std::array<Symbol, 16> terc4 = {0x29C, 0x263, 0x2E4, 0x2E2, 0x171, 0x11E,
                                                 0x18E, 0x13C, 0x2CC, 0x139, 0x19C, 0x2C6,
                                                 0x28E, 0x271, 0x163, 0x2C3};
inline constexpr Symbol island_guard_symbol = 0x133;  // on lanes 1 and 2
inline constexpr Symbols video_guard_symbols = {0x2CC, 0x133, 0x2CC};

inline constexpr int preamble_clocks = 8;
inline constexpr int guard_clocks = 2;
inline constexpr int packet_clocks = 32;
inline constexpr int most_packets = 18;         // in an island
inline constexpr int shortest_control = 12;     // with its preamble
inline constexpr int long_control_clocks = 32;  // one is due every 50 ms
inline constexpr int shortest_blanking = shortest_control + guard_clocks;

std::optional<int> decode_terc4(Symbol symbol);

using Subpacket = std::array<std::uint8_t, 7>;

// Without its ECC bytes. As it stands, a null packet.
struct Packet {
  std::array<std::uint8_t, 3> header{};
  std::array<Subpacket, 4> body{};

  [[nodiscard]] int type() const { return header[0]; }

  // The body as one row, which is an InfoFrame's PB0 to PB27.
  [[nodiscard]] std::uint8_t byte(int index) const { return body[index / 7][index % 7]; }
  std::uint8_t& byte(int index) { return body[index / 7][index % 7]; }

  bool operator==(const Packet&) const = default;
};

std::uint8_t ecc(std::span<const std::uint8_t> bytes);

// A packet as it is sent: five little-endian numbers, each with its ECC in the top byte.
struct Blocks {
  std::uint32_t header = 0;
  std::array<std::uint64_t, 4> body{};

  bool operator==(const Blocks&) const = default;
};

Blocks with_ecc(const Packet& packet);
Packet without_ecc(const Blocks& blocks);

// `syncs` is {VSYNC, HSYNC}, and `clock` is from 0 to 31.
Symbols packet_symbols(const Blocks& blocks, int clock, int syncs, bool opens_island);
Symbols island_guard_symbols(int syncs);

// The other way: sets that clock's bits from the three lanes' decoded nibbles.
void add_nibbles(Blocks& blocks, int clock, const std::array<int, data_lanes>& nibbles);

}  // namespace tfpgen::model::hdmi
