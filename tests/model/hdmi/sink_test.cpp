#include "model/hdmi/sink.hpp"

#include <gmock/gmock.h>

#include <set>

#include "model/hdmi/source.hpp"
#include "model/link/raster.hpp"

namespace tfpgen::model::hdmi {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

// A stretch of link, written period by period with literal symbols. Both syncs are low.
struct Wire {
  std::vector<Symbols> symbols;

  Wire& add(int clocks, const Symbols& one) {
    symbols.insert(symbols.end(), clocks, one);
    return *this;
  }
  Wire& control(int clocks = 4) { return add(clocks, {0x354, 0x354, 0x354}); }
  Wire& video_preamble(int clocks = 8) { return add(clocks, {0x354, 0x0AB, 0x354}); }
  Wire& video_guard(int clocks = 2) { return add(clocks, {0x2CC, 0x133, 0x2CC}); }
  Wire& pixels() { return add(4, {0x100, 0x100, 0x100}); }
  Wire& line() { return control().video_preamble().video_guard().pixels(); }
  Wire& preamble(int clocks = 8) { return add(clocks, {0x354, 0x0AB, 0x0AB}); }
  Wire& guard(int clocks = 2) { return add(clocks, {0x28E, 0x133, 0x133}); }
  Wire& packets(int count, const Packet& packet = {}) {
    for (int clock = 0; clock < 32 * count; ++clock)
      add(1, packet_symbols(with_ecc(packet), clock % 32, 0, clock == 0));
    return *this;
  }
  Wire& island(int count = 1, const Packet& packet = {}) {
    return control().preamble().guard().packets(count, packet).guard();
  }
  Wire& change(int from_end, int lane, Symbol symbol) {
    symbols.end()[-from_end][lane] = symbol;
    return *this;
  }
};

Wire after_a_line() { return Wire().line(); }

std::vector<Rule> rules_of(const Sink& sink) {
  std::vector<Rule> rules;
  for (const Finding& finding : sink.findings().all()) rules.push_back(finding.rule);
  return rules;
}

std::vector<Rule> broken_by(const Wire& wire, SinkSettings settings = {}) {
  Sink sink(settings);
  for (const Symbols& symbols : wire.symbols) sink.push(symbols);
  return rules_of(sink);
}

// The syncs' edges fall all over a wide blanking, and some pixels look like guard bands.
std::vector<Video> busy_video(int frames) {
  const Timing timing{{16, 300, 37, 400, true}, {6, 2, 2, 3, false}};
  RasterWalker walker(timing);
  std::vector<Video> video;
  for (int clock = 0; clock < frames * timing.clocks_per_frame(); ++clock, walker.advance())
    video.push_back(walker.video(walker.y() % 2 == 0 ? 0xAB55AB : clock * 0x010305U & 0xFFFFFF));
  return video;
}

Sample counting(std::int64_t index) {
  return {signed_24(index * 0x010203), signed_24(-index * 0x050301)};
}

TEST(HdmiSink, EveryLegalPlacementComesOutAsDvi) {
  const std::vector<Video> video = busy_video(12);
  for (const Placement placement : {Placement::on_need, Placement::dense, Placement::varied}) {
    for (const int most : {1, 18}) {
      const std::vector<Symbols> link =
          as_hdmi(video, {placement, most, 1, {{avi_packet({}), audio_info_packet()}, counting}});
      Sink sink({LinkKind::hdmi});
      LinkEncoder dvi;
      for (std::size_t clock = 0; clock < link.size(); ++clock)
        ASSERT_EQ(sink.push(link[clock]), dvi.encode(video[clock])) << clock;
      EXPECT_THAT(rules_of(sink), IsEmpty());
      EXPECT_EQ(sink.counts().guarded_lines, 12 * 6);
      ASSERT_GE(std::ssize(sink.heard().samples), std::ssize(link) / 525 - 2);
      for (int index = 0; const Sample& sample : sink.heard().samples)
        ASSERT_EQ(sample, counting(index++));
    }
  }
}

TEST(HdmiSource, VariedPlacementReachesTheExtremes) {
  const std::vector<Symbols> link = as_hdmi(busy_video(40), {Placement::varied});
  std::set<int> sizes;
  std::set<int> control_periods;
  unsigned moved_in_islands = 0;
  int packet_clocks_so_far = 0;
  int control = 0;
  Sink sink;
  Symbol before = 0;
  for (const Symbols& symbols : link) {
    const Symbol token = sink.push(symbols)[0];
    if (decode_control(symbols[0])) {
      if (packet_clocks_so_far != 0) sizes.insert(std::exchange(packet_clocks_so_far, 0) / 32);
      ++control;
    } else if (control != 0) {
      control_periods.insert(std::exchange(control, 0));
    } else if (decode_control(token) && decode_terc4(symbols[1])) {
      ++packet_clocks_so_far;
      moved_in_islands |= decode_control(token).value() ^ decode_control(before).value();
    }
    before = token;
  }
  EXPECT_EQ(sizes.size(), 18U);
  EXPECT_EQ(*control_periods.begin(), 12);
  EXPECT_EQ(moved_in_islands, 3U);
}

TEST(HdmiSink, DviPassesUnchanged) {
  Sink sink;
  LinkEncoder dvi;
  int clock = 0;
  for (Video video : busy_video(4)) {
    video.ctl = ++clock / 7 % 8;
    const Symbols symbols = dvi.encode(video);
    ASSERT_EQ(sink.push(symbols), symbols);
  }
  EXPECT_FALSE(sink.is_hdmi());
  EXPECT_THAT(rules_of(sink), IsEmpty());
}

TEST(HdmiSink, JoinsAnywhere) {
  const Wire wire = after_a_line().island(2).line().island().line();
  for (std::size_t start = 0; start < wire.symbols.size(); ++start) {
    const Wire rest{{wire.symbols.begin() + static_cast<int>(start), wire.symbols.end()}};
    EXPECT_THAT(broken_by(rest, {LinkKind::hdmi}), IsEmpty()) << start;
  }
}

TEST(HdmiSink, AGuardBandIsCountedAndHoldsTheSyncs) {
  Sink sink;
  const Symbols guard{0x2CC, 0x133, 0x2CC};
  const Symbols blank{0x2AB, 0x354, 0x354};
  EXPECT_EQ(sink.push({0x2AB, 0x0AB, 0x354}), blank);
  EXPECT_EQ(sink.push(guard), blank);
  EXPECT_EQ(sink.push(guard), blank);
  EXPECT_EQ(sink.push(guard), guard);
}

TEST(HdmiSink, AcceptsWhatSourcesDifferIn) {
  EXPECT_THAT(broken_by(after_a_line().video_preamble(20).video_guard().pixels()), IsEmpty());
  EXPECT_THAT(broken_by(after_a_line().island(18).island(2).change(34, 0, 0x29C).line()),
              IsEmpty());
}

TEST(HdmiSink, FindsEachFaultOfFraming) {
  const auto opened = [] { return after_a_line().control().preamble().guard(); };
  const std::vector<std::pair<Rule, Wire>> faults{
      {Rule::control_period, after_a_line().preamble().guard().packets(1).guard()},
      {Rule::control_period, after_a_line().control(3).preamble().guard().packets(1).guard()},
      {Rule::control_period, after_a_line().island().control(3).video_preamble().video_guard()},
      {Rule::control_bits, after_a_line().control().change(1, 1, 0x154).line()},
      {Rule::control_bits, after_a_line().control().change(1, 2, 0x0AB).line()},
      {Rule::preamble, after_a_line().control(5).preamble(7).guard()},
      {Rule::preamble, after_a_line().control().preamble(9).guard()},
      {Rule::preamble, after_a_line().control(5).video_preamble(7).video_guard()},
      {Rule::preamble, after_a_line().control().preamble(1).line()},
      {Rule::preamble, after_a_line().control().video_preamble().line()},
      {Rule::bare_video, after_a_line().control(40).pixels()},
      {Rule::bare_video, after_a_line().control(13).pixels()},
      {Rule::video_guard, after_a_line().control().video_preamble().video_guard(1).pixels()},
      {Rule::empty_video, after_a_line().control().video_preamble().video_guard().line()},
      {Rule::disparity, after_a_line().line().change(4, 1, 0x3FF)},
      {Rule::island_guard, opened().change(2, 1, 0x2CC)},
      {Rule::island_guard, opened().change(1, 2, 0x2CC)},
      {Rule::island_syncs, opened().change(1, 0, 0x133)},
      {Rule::island_syncs, after_a_line().island().change(9, 0, 0x100)},
      {Rule::island_flag, opened().change(1, 0, 0x2CC)},
      {Rule::island_flag, after_a_line().island().change(1, 0, 0x171)},
      {Rule::island_flag, after_a_line().island().change(34, 0, 0x2CC)},
      {Rule::island_flag, after_a_line().island().change(33, 0, 0x29C)},
      {Rule::island_symbol, after_a_line().island().change(9, 2, 0x100)},
      {Rule::island_length, after_a_line().island(0)},
      {Rule::island_length, after_a_line().island(19)},
      {Rule::island_length, opened().packets(1).line()},
      {Rule::island_length, opened().packets(1).guard(1).line()},
      {Rule::island_length, after_a_line().island().change(1, 1, 0x29C)},
      {Rule::wrong_ecc, after_a_line().island().change(9, 0, 0x28E)},
      {Rule::wrong_ecc, after_a_line().island().change(9, 2, 0x2CC)}};
  for (int row = 0; const auto& [rule, wire] : faults)
    EXPECT_THAT(broken_by(wire), ElementsAre(rule)) << "row " << row++;
  EXPECT_THAT(broken_by(after_a_line().control().video_preamble().pixels()),
              Contains(Rule::video_guard));
  EXPECT_THAT(broken_by(after_a_line().island().pixels()), Contains(Rule::control_period));
}

TEST(HdmiSink, ALenientOneTakesAnIslandCutAtAnyClockByVideo) {
  const Wire whole = after_a_line().island(2, acr_packet({6144, 25200})).control();
  for (int kept = 22; kept < std::ssize(whole.symbols); ++kept) {
    Wire cut{{whole.symbols.begin(), whole.symbols.begin() + kept}};
    cut.video_preamble().video_guard().pixels();
    Sink sink({LinkKind::hdmi, true});
    for (const Symbols& symbols : cut.symbols) sink.push(symbols);
    EXPECT_THAT(rules_of(sink), IsEmpty()) << kept;
    EXPECT_EQ(std::ssize(sink.heard().acrs), std::max(0, kept - 32) / 32) << kept;
    EXPECT_EQ(broken_by(cut).empty(), kept == 22) << kept;
  }
}

TEST(HdmiSink, ALenientOneStillJudgesFramingAndPackets) {
  const SinkSettings lenient{LinkKind::hdmi, true};
  EXPECT_THAT(broken_by(after_a_line().control(13).pixels(), lenient), IsEmpty());
  EXPECT_THAT(broken_by(after_a_line().control(14).pixels(), lenient),
              ElementsAre(Rule::bare_video));
  EXPECT_THAT(broken_by(after_a_line().control(3).video_preamble().video_guard(), lenient),
              ElementsAre(Rule::control_period));
  EXPECT_THAT(broken_by(after_a_line().control().preamble().guard().packets(1).line(), lenient),
              ElementsAre(Rule::island_length));
  EXPECT_THAT(broken_by(after_a_line().island().change(9, 2, 0x2CC), lenient),
              ElementsAre(Rule::wrong_ecc));
}

TEST(HdmiSink, TheKindOfLinkDecidesWhereDviIsAFault) {
  const Wire dvi_first = Wire().control(20).pixels().line();
  EXPECT_THAT(broken_by(dvi_first), IsEmpty());
  EXPECT_THAT(broken_by(dvi_first, {LinkKind::hdmi}), ElementsAre(Rule::bare_video));
  EXPECT_THAT(broken_by(after_a_line().control(20).pixels().line(), {LinkKind::switching}),
              IsEmpty());
}

TEST(HdmiSink, ARestartKeepsTheFindingsAndForgettingKeepsThePlace) {
  Sink sink;
  const auto play = [&](const Wire& wire) {
    for (const Symbols& symbols : wire.symbols) sink.push(symbols);
  };
  play(after_a_line().island(19).control().preamble().guard());
  sink.restart();
  EXPECT_FALSE(sink.is_hdmi());
  play(after_a_line().island(1, avi_packet({.range = 3})).control().preamble().guard());
  EXPECT_THAT(rules_of(sink), ElementsAre(Rule::island_length, Rule::info_frame));
  sink.forget();
  play(Wire().packets(1, acr_packet({6144, 25200})).guard());
  EXPECT_THAT(rules_of(sink), ElementsAre(Rule::info_frame));
  EXPECT_EQ(sink.heard().acrs.size(), 1U);
}

Packet with_byte(Packet packet, int index, int value) {
  (index < 0 ? packet.header[index + 3] : packet.byte(index)) = value;
  if (packet.type() >= 0x80) packet.byte(0) = checksum(packet);
  return packet;
}

TEST(HdmiSink, FindsEachFaultOfAPacket) {
  constexpr int hb1 = -2;
  constexpr int hb2 = -1;
  const Packet acr = acr_packet({6144, 25200});
  const Packet audio = audio_packet(std::array{Sample{}}, 5, channel_status(48000));
  const Packet avi = avi_packet({});
  const Packet product = product_packet({"ab", "cd"});
  Packet deep_colour = general_control_packet(false);
  deep_colour.body.fill({0, 5});
  Packet wide_n = acr;
  for (Subpacket& bytes : wide_n.body) bytes[4] = 0x10;
  const std::vector<std::pair<Rule, Packet>> faults{
      {Rule::null_packet, with_byte({}, 27, 1)},
      {Rule::unknown_packet, Packet{{0x0A}}},
      {Rule::unequal_subpackets, with_byte(acr, 24, 0)},
      {Rule::reserved_bits, with_byte(acr, hb2, 1)},
      {Rule::reserved_bits, wide_n},
      {Rule::reserved_bits, deep_colour},
      {Rule::reserved_bits, with_byte(audio, hb1, 0x21)},
      {Rule::reserved_bits, with_byte(audio, hb2, 0x01)},
      {Rule::reserved_bits, with_byte(audio, 7, 1)},
      {Rule::reserved_bits, with_byte(audio, 6, 0xA0)},
      {Rule::sample_layout, with_byte(audio, hb1, 0)},
      {Rule::sample_layout, with_byte(audio, hb1, 5)},
      {Rule::block_start, with_byte(audio, hb2, 0x20)},
      {Rule::parity, with_byte(audio, 0, 1)},
      {Rule::parity, with_byte(audio, 6, 0x40)},
      {Rule::validity, with_byte(audio, 6, 0x90)},
      {Rule::wrong_checksum, Packet{{0x81, 1, 4}}},
      {Rule::info_frame, with_byte(avi, hb1, 1)},
      {Rule::info_frame, with_byte(avi, hb2, 12)},
      {Rule::info_frame, with_byte(avi, 1, 0x70)},
      {Rule::info_frame, with_byte(avi, 1, 0x13)},
      {Rule::info_frame, with_byte(avi, 2, 0x48)},
      {Rule::info_frame, with_byte(avi, 2, 0x38)},
      {Rule::info_frame, with_byte(avi, 2, 0x00)},
      {Rule::info_frame, with_byte(avi, 5, 0x0A)},
      {Rule::reserved_bits, with_byte(avi, 5, 0x40)},
      {Rule::reserved_bits, with_byte(avi, 14, 1)},
      {Rule::product, with_byte(product, 4, 'x')},
      {Rule::product, with_byte(product, 9, 0x80)},
      {Rule::info_frame, with_byte(audio_info_packet(), 1, 0)},
      {Rule::info_frame, with_byte(audio_info_packet(), 2, 1)},
      {Rule::reserved_bits, with_byte(audio_info_packet(), 4, 1)}};
  for (int row = 0; const auto& [rule, packet] : faults)
    EXPECT_THAT(broken_by(after_a_line().island(1, packet)), ElementsAre(rule)) << "row " << row++;
}

TEST(HdmiSink, AMuteFlagBelongsJustAfterVsync) {
  const auto unmuted_after = [](int clocks) {
    return broken_by(after_a_line()
                         .add(clocks - 14, {0x154, 0x354, 0x354})
                         .island(1, general_control_packet(false)));
  };
  EXPECT_THAT(unmuted_after(383), IsEmpty());
  EXPECT_THAT(unmuted_after(384), ElementsAre(Rule::mute_timing));
}

}  // namespace
}  // namespace tfpgen::model::hdmi
