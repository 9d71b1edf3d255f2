#include <gtest/gtest.h>

#include <sstream>

#include "model/hdmi/packet_types.hpp"

namespace tfpgen::model::hdmi {
namespace {

std::vector<Symbol> lane_from(const std::string& text) {
  std::istringstream words(text);
  std::vector<Symbol> symbols;
  for (Symbol symbol = 0; words >> std::hex >> symbol;) symbols.push_back(symbol);
  return symbols;
}

void expect_lanes(const Packet& packet, const std::array<std::string, 3>& lanes, Symbol opening) {
  const Blocks blocks = with_ecc(packet);
  Blocks read;
  for (int clock = 0; clock < packet_clocks; ++clock) {
    Symbols wanted{};
    std::array<int, data_lanes> nibbles{};
    for (int lane = 0; lane < data_lanes; ++lane) {
      wanted[lane] = lane_from(lanes[lane]).at(clock);
      nibbles[lane] = decode_terc4(wanted[lane]).value();
    }
    EXPECT_EQ(packet_symbols(blocks, clock, 0, false), wanted) << clock;
    if (clock == 0) wanted[0] = opening;
    EXPECT_EQ(packet_symbols(blocks, clock, 0, true), wanted) << clock;
    add_nibbles(read, clock, nibbles);
  }
  EXPECT_EQ(read, blocks);
  EXPECT_EQ(without_ecc(read), packet);
}

TEST(HdmiPacket, Terc4IsThePublishedTable) {
  EXPECT_EQ(std::vector(terc4.begin(), terc4.end()),
            lane_from("29C 263 2E4 2E2 171 11E 18E 13C 2CC 139 19C 2C6 28E 271 163 2C3"));
  EXPECT_FALSE(decode_terc4(0x133));
}

TEST(HdmiPacket, TheEccOfALoneOne) { EXPECT_EQ(ecc(std::array<std::uint8_t, 1>{1}), 0xD9); }

TEST(HdmiPacket, ClockRegeneration) {
  const Packet packet = acr_packet({6144, 74250});
  const std::uint64_t each = 0x52'00'18'00'0A'22'01'00;
  EXPECT_EQ(with_ecc(packet), (Blocks{0x4A'00'00'01, {each, each, each, each}}));
  expect_lanes(packet,
               {"28E 2CC 2CC 2CC 2CC 2CC 2CC 2CC 2CC 2CC 2CC 2CC 2CC 2CC 2CC 2CC "
                "2CC 2CC 2CC 2CC 2CC 2CC 2CC 2CC 2CC 28E 2CC 28E 2CC 2CC 28E 2CC",
                "29C 29C 29C 29C 2C3 29C 29C 29C 29C 29C 29C 29C 29C 29C 29C 29C "
                "29C 29C 29C 29C 29C 29C 2C3 29C 29C 29C 29C 29C 29C 29C 2C3 2C3",
                "29C 29C 29C 29C 29C 29C 29C 29C 2C3 29C 2C3 29C 2C3 2C3 29C 29C "
                "29C 29C 29C 29C 29C 2C3 29C 29C 29C 29C 29C 29C 2C3 29C 29C 29C"},
               0x171);
  EXPECT_EQ(read_acr(packet).n, 6144);
  EXPECT_EQ(read_acr(packet).cts, 74250);
}

TEST(HdmiPacket, FourAudioSamples) {
  const std::array<Sample, 4> samples{{{0x123400, signed_24(0x800100)},
                                       {0x133500, 0x7CCE00},
                                       {0x143600, 0x799B00},
                                       {0x153700, 0x766800}}};
  const Packet packet = audio_packet(samples, 0, channel_status(48000));
  EXPECT_EQ(with_ecc(packet), (Blocks{0x63'10'0F'02,
                                      {0x93'08'80'01'00'12'34'00, 0x8D'08'7C'CE'00'13'35'00,
                                       0x4B'CC'79'9B'00'14'36'00, 0x59'00'76'68'00'15'37'00}}));
  expect_lanes(packet,
               {"2CC 28E 2CC 2CC 2CC 2CC 2CC 2CC 28E 28E 28E 28E 2CC 2CC 2CC 2CC "
                "2CC 2CC 2CC 2CC 28E 2CC 2CC 2CC 28E 28E 2CC 2CC 2CC 28E 28E 2CC",
                "29C 29C 29C 29C 19C 2C3 2C3 29C 19C 28E 2C3 29C 29C 29C 29C 29C "
                "11E 2E4 171 19C 171 19C 163 163 29C 171 29C 171 2C3 2E4 139 28E",
                "29C 29C 29C 29C 28E 29C 2C3 29C 2E2 29C 29C 29C 29C 29C 29C 29C "
                "18E 163 2CC 18E 2CC 18E 163 263 29C 13C 29C 171 11E 163 29C 2E2"},
               0x29C);
  EXPECT_EQ(read_sample(packet.body[0]), (Sample{0x123400, -0x7FFF00}));
}

TEST(HdmiPacket, AviInfoFrame) {
  const Packet packet = avi_packet({.vic = 4, .aspect = 2, .range = 2});
  EXPECT_EQ(with_ecc(packet), (Blocks{0xE4'0D'02'82, {0x3E'00'00'04'08'28'10'2B}}));
  expect_lanes(packet,
               {"2CC 28E 2CC 2CC 2CC 2CC 2CC 28E 2CC 28E 2CC 2CC 2CC 2CC 2CC 2CC "
                "28E 2CC 28E 28E 2CC 2CC 2CC 2CC 2CC 2CC 28E 2CC 2CC 28E 28E 28E",
                "263 29C 29C 29C 29C 29C 263 29C 29C 29C 29C 29C 29C 29C 29C 29C "
                "29C 263 29C 29C 29C 29C 29C 29C 29C 29C 29C 29C 29C 263 263 29C",
                "263 263 263 29C 29C 29C 29C 29C 29C 263 263 29C 29C 263 29C 29C "
                "29C 29C 29C 29C 29C 29C 29C 29C 29C 29C 29C 29C 263 263 263 29C"},
               0x29C);
  EXPECT_EQ(read_avi(packet).vic, 4);
  EXPECT_FALSE(read_avi(packet).is_limited());
}

TEST(HdmiPacket, AudioInfoFrameAndUnmute) {
  EXPECT_EQ(with_ecc(audio_info_packet()), (Blocks{0x4A'0A'01'84, {0x7D'00'00'00'00'00'01'70}}));
  const std::uint64_t each = 0xC1'00'00'00'00'00'00'10;
  EXPECT_EQ(with_ecc(general_control_packet(false)),
            (Blocks{0xDE'00'00'03, {each, each, each, each}}));
}

TEST(HdmiPacket, TheChannelStatusNamesEachRate) {
  for (const auto& [rate, code] : {std::pair{44100, 0x00},
                                   {48000, 0x02},
                                   {32000, 0x03},
                                   {88200, 0x08},
                                   {96000, 0x0A},
                                   {176400, 0x0C},
                                   {192000, 0x0E}}) {
    EXPECT_EQ(channel_status(rate), (ChannelStatus{4, 0, 0, static_cast<std::uint8_t>(code), 0xB}));
    EXPECT_EQ(rate_of(channel_status(rate)), rate);
  }
}

}  // namespace
}  // namespace tfpgen::model::hdmi
