#include "check/listening.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "check/reference.hpp"
#include "config/mode_table.hpp"
#include "model/hdmi/source.hpp"

namespace tfpgen::check::on_air {
namespace {

using namespace model::hdmi;
using model::Symbols;
using testing::HasSubstr;
using testing::IsEmpty;

// 16 bits, and another pitch on each side.
Sample two_tones(std::int64_t index) {
  const auto tone = [&](double step) {
    return static_cast<std::int32_t>(9000 * std::sin(step * static_cast<double>(index))) * 256;
  };
  return {tone(0.06), tone(0.13)};
}

// A sound link at 640x480 and 48 kHz, with every place at which a fault can be planted.
struct Broadcast {
  Broadcast() {
    mode.pixel_clock = Frequency::from_mhz(25.2);
    source.programme.info_frames = {avi_packet({.vic = 1, .aspect = 1}), audio_info_packet(),
                                    product_packet({"maker", "TFP410", 8})};
    source.programme.sound = two_tones;
  }

  void edit(int type, const std::function<void(Packet&)>& change) {
    source.edit_packet = [=](Packet& packet) {
      if (packet.type() == type) change(packet);
    };
  }
  void edit_samples(const std::function<void(Subpacket&)>& change) {
    edit(audio_type, [=](Packet& packet) {
      for (int index = 0; packet.header[1] % 16 >> index != 0; ++index) change(packet.body[index]);
    });
  }
  void drop(int type) {
    edit(type, [](Packet& packet) { packet = {}; });
  }
  void say(const Avi& avi) { source.programme.info_frames[0] = avi_packet(avi); }
  void recode(const std::function<std::int32_t(std::int32_t)>& change) {
    source.programme.sound = [=](std::int64_t index) {
      return Sample{change(two_tones(index).left), change(two_tones(index).right)};
    };
  }

  // From the front porch to just after a leading edge of VSYNC, as a bench watches.
  std::string play() {
    const model::Timing timing = timing_of(mode);
    const int clocks =
        frames * timing.clocks_per_frame() + timing.vertical.front * timing.horizontal.total() + 1;
    model::RasterWalker walker(timing);
    Source link(
        [&] {
          const model::Video video = walker.video(0x808080);
          walker.advance();
          return video;
        },
        source);
    for (int clock = 0; clock < clocks; ++clock) {
      Symbols symbols = link.next();
      if (edit_symbols) edit_symbols(symbols, clock);
      sink.push(symbols);
    }
    if (compares_samples) {
      auto& samples = expected.samples.emplace();
      while (std::ssize(samples) < clocks / 525) samples.push_back(two_tones(std::ssize(samples)));
    }
    return listen(sink, mode, frame, expected, config, screen);
  }

  [[nodiscard]] std::string warnings() const {
    std::string text;
    for (const Diagnostic& warning : screen.warnings) text += to_text(warning);
    return text;
  }

  config::Mode mode = config::cta_mode(1).value();
  int frames = 2;
  SourceOptions source;
  std::function<void(Symbols&, int)> edit_symbols;
  HdmiExpectation expected{.hdmi = true, .rate = 48000};
  bool compares_samples = false;
  model::Frame frame;
  config::Config config;
  Sink sink;
  Screen screen;
};

struct Planted {
  const char* name;
  const char* message;
  std::function<void(Broadcast&)> plant;
};

void expect_failures(const std::vector<Planted>& faults) {
  for (const auto& [name, message, plant] : faults) {
    Broadcast link;
    plant(link);
    EXPECT_THAT(link.play(), HasSubstr(message)) << name;
  }
}

constexpr Symbols plain_tokens{0x2AB, 0x354, 0x354};

// Columns count from HSYNC's leading edge, and lines from the first of the front porch.
bool is_at(int clock, int line, int first, int last) {
  return clock / 800 % 525 == line && clock % 800 >= first && clock % 800 <= last;
}

TEST(Listening, ASoundLinkPassesAtEveryRateAndPlacement) {
  for (const auto& [rate, acr] :
       {std::pair{48000, Acr{6144, 25200}}, {44100, {6272, 28000}}, {32000, {4096, 25200}}}) {
    for (const Placement placement : {Placement::on_need, Placement::dense, Placement::varied}) {
      Broadcast link;
      link.frames = placement == Placement::varied ? 4 : 1;
      link.source.placement = placement;
      link.source.programme.acr = acr;
      link.expected = {.hdmi = true, .generated = true, .rate = rate, .vic = 1, .limited = false};
      link.expected.status = link.source.programme.status = channel_status(rate);
      link.expected.product = {"maker", "TFP410"};
      link.compares_samples = rate == 48000;
      EXPECT_EQ(link.play(), "") << rate;
      EXPECT_EQ(link.warnings(), "");
      const auto audio = link.screen.hdmi.value().audio.value();
      EXPECT_EQ(std::tuple(audio.rate, audio.n, audio.cts), std::tuple(rate, acr.n, acr.cts));
    }
  }
}

TEST(Listening, GivesTheSoundAndTheInfoFrames) {
  Broadcast link;
  link.source.programme.sound = [](std::int64_t) { return Sample{0x123456, -2}; };
  ASSERT_EQ(link.play(), "");
  const HdmiSummary summary = link.screen.hdmi.value();
  ASSERT_EQ(summary.info_frames.size(), 3U);
  EXPECT_EQ(summary.info_frames[0].meaning, "VIC 1, RGB, 4:3, full range by default");
  EXPECT_EQ(summary.info_frames[1].meaning, R"(vendor "maker", product "TFP410", kind 8)");
  EXPECT_EQ(summary.info_frames[2].bytes, "84 01 0A 70 01 00 00 00 00 00 00 00 00 00");
  EXPECT_EQ(summary.audio.value().samples, 1615);
  const std::string wav = link.screen.sound.value().content;
  EXPECT_EQ(wav.size(), 44 + 6 * 1615U);
  EXPECT_EQ(wav.substr(0, 50),
            std::string("RIFF\xFE\x25\0\0WAVEfmt \x10\0\0\0\1\0\2\0\x80\xBB\0\0\0\x65\4\0\6\0\x18\0"
                        "data\xDA\x25\0\0\x56\x34\x12\xFE\xFF\xFF",
                        50));
}

TEST(Listening, FindsTheFaultsOfFramingThatOtherCoresShipped) {
  expect_failures(
      {{"bit 3 always set", "bit 3 is 1 on an island's first clock",
        [](Broadcast& link) {
          link.edit_symbols = [](Symbols& symbols, int) {
            if (decode_terc4(symbols[0]) && decode_terc4(symbols[1]))
              symbols[0] = terc4[decode_terc4(symbols[0]).value() | 8];
          };
        }},
       {"a preamble straight after video", "lasts 8 clocks with its preamble, and needs 12",
        [](Broadcast& link) {
          link.source.placement = Placement::dense;
          link.edit_symbols = [](Symbols& symbols, int clock) {
            if (is_at(clock, 100, 784, 787)) symbols = {0x100, 0x100, 0x100};
          };
        }},
       {"a video guard after the last line", "a video guard band is followed by no pixel",
        [](Broadcast& link) {
          link.source.placement = Placement::none;
          link.edit_symbols = [](Symbols& symbols, int clock) {
            if (is_at(clock, 0, 134, 141)) symbols[1] = 0x0AB;
            if (is_at(clock, 0, 142, 143)) symbols = video_guard_symbols;
          };
        }},
       {"VSYNC a line late", "VIC 1, and the timing is not that of 640x480@60",
        [](Broadcast& link) {
          link.mode.vertical = {480, 11, 2, 32, false};
        }},
       {"no video preamble or guard", "pixels come with no video preamble",
        [](Broadcast& link) {
          link.edit_symbols = [](Symbols& symbols, int clock) {
            if (clock / 800 % 525 >= 45 && clock % 800 >= 134 && clock % 800 < 144)
              symbols = plain_tokens;
          };
        }},
       {"0x133 on lane 0's guard", "lane 0 has 0x133",
        [](Broadcast& link) {
          link.edit_symbols = [](Symbols& symbols, int) {
            if (symbols[1] == 0x133 && symbols[2] == 0x133) symbols[0] = 0x133;
          };
        }},
       {"the ECC's mask is 8B", "has the ECC", [](Broadcast& link) {
          link.source.edit_blocks = [](Blocks& blocks) {
            std::uint32_t remainder = 0;
            for (int bit = 0; bit < 24; ++bit)
              remainder = remainder >> 1 ^ ((remainder ^ blocks.header >> bit) & 1) * 0x8B;
            blocks.header = (blocks.header & 0xFFFFFF) | remainder << 24;
          };
        }}});
}

TEST(Listening, FindsTheFaultsOfPacketsThatOtherCoresShipped) {
  const auto zeros_vanish = [](Broadcast& link, const char* name) {
    Packet& packet = link.source.programme.info_frames[2] = product_packet({"maker", name});
    for (int index = 1; index < 25; ++index) packet.byte(index) *= packet.byte(index) != '0';
    packet.byte(0) = checksum(packet);
  };
  expect_failures({{"a last digit 0", R"(names "TFP41" by "maker", not "TFP410")",
                    [&](Broadcast& link) {
                      zeros_vanish(link, "TFP410");
                      link.expected.product = {"maker", "TFP410"};
                    }},
                   {"an inner digit 0", "has 0x31 in its name after a 0x00",
                    [&](Broadcast& link) { zeros_vanish(link, "TFP401"); }},
                   {"a null packet of X", "the null packet is not all zeros",
                    [](Broadcast& link) {
                      link.source.placement = Placement::dense;
                      link.edit(null_type, [](Packet& packet) {
                        packet = {{0, 0x0F, 0}, {acr_packet({6144, 25200}).body[0]}};
                      });
                    }},
                   {"N is 38416", "N is 38416, and at 44100 Hz it must be from 3764 to 18816",
                    [](Broadcast& link) {
                      link.source.programme.acr = {38416, 171500};
                      link.source.programme.status = channel_status(44100);
                      link.expected.rate = 44100;
                    }},
                   {"the kind is not in the checksum", "the product InfoFrame has the checksum",
                    [](Broadcast& link) { link.source.programme.info_frames[2].byte(0) += 8; }},
                   {"one's complement", "the audio InfoFrame has the checksum 0x6F, not 0x70",
                    [](Broadcast& link) { link.source.programme.info_frames[1].byte(0) = 0x6F; }},
                   {"a coding and a rate", "has 0x11 0x0D in PB1 and PB2", [](Broadcast& link) {
                      link.source.programme.info_frames[1].body[0] = {0x53, 0x11, 0x0D};
                    }}});
}

TEST(Listening, FindsTheFaultsOfSoundThatOtherCoresShipped) {
  const auto low_bytes = [](std::int32_t value) { return value >> 8 & 0xFFFF; };
  expect_failures(
      {{"the low bytes", "the samples' top 16 bits are in the low bytes",
        [&](Broadcast& link) {
          link.recode(low_bytes);
          link.compares_samples = true;
        }},
       {"the low bytes, of 16 bits", "says 16 bits, and the samples use bits below",
        [&](Broadcast& link) {
          link.recode(low_bytes);
          link.source.programme.status[4] = 0x02;
        }},
       {"V is 1", "has V = 1 on the left",
        [](Broadcast& link) { link.edit_samples([](Subpacket& bytes) { bytes[6] ^= 0x99; }); }},
       {"C is always 0", "over 1000 ppm from the declared 44100",
        [](Broadcast& link) {
          link.source.programme.status = {};
          link.expected.rate.reset();
        }},
       {"B on an absent subpacket", "has B set on a subpacket that is absent",
        [](Broadcast& link) { link.edit(audio_type, [](Packet& one) { one.header[2] |= 0x80; }); }},
       {"CTS for 25.2 MHz at 27", "N 6144 and CTS 25200 do not fit the samples",
        [](Broadcast& link) {
          link.mode = config::cta_mode(2).value();
          link.say({.vic = 2});
          link.source.programme.acr.cts = 27000;
          link.edit(acr_type, [](Packet& packet) { packet = acr_packet({6144, 25200}); });
        }},
       {"an integer divider, 523 for 525", "the samples come at 4818",
        [](Broadcast& link) {
          link.source.programme.acr.cts = 523 * 48;
          link.edit(acr_type, [](Packet& packet) { packet = acr_packet({6144, 25200}); });
        }},
       {"offset binary, or unsigned", "the samples are offset binary",
        [](Broadcast& link) {
          link.recode([](std::int32_t value) { return signed_24(value + 0x800000); });
          link.compares_samples = true;
        }},
       {"a sample that changes as it is taken", "sample 700 is left 0x",
        [](Broadcast& link) {
          link.source.programme.sound = [](std::int64_t index) {
            return Sample{two_tones(index).left, two_tones(index == 700 ? 701 : index).right};
          };
          link.compares_samples = true;
        }},
       {"swapped channels", "left and right are swapped",
        [](Broadcast& link) {
          link.source.programme.sound = [](std::int64_t index) {
            return Sample{two_tones(index).right, two_tones(index).left};
          };
          link.compares_samples = true;
        }},
       {"flags after each sample", "has odd parity", [](Broadcast& link) {
          link.edit_samples([](Subpacket& bytes) {
            std::uint32_t rest = (bytes[6] & 0xF) | bytes[3] << 4 | bytes[4] << 12 |
                                 bytes[5] << 20 | (bytes[6] & 0xF0U) << 24;
            for (int index = 3; index < 7; ++index, rest >>= 8) bytes[index] = rest & 0xFF;
          });
        }}});
}

TEST(Listening, FindsWhatIsDueAndMissing) {
  const auto one_frame_without = [](int type) {
    return [type](Broadcast& link) {
      link.drop(type);
      link.frames = 1;
      link.expected.generated = true;
    };
  };
  expect_failures(
      {{"DVI", "the link is plain DVI",
        [](Broadcast& link) {
          link.edit_symbols = [](Symbols& symbols, int) { symbols = plain_tokens; };
        }},
       {"islands", "two fields pass with no data island",
        [](Broadcast& link) { link.source.placement = Placement::none; }},
       {"AVI", "two fields pass with no AVI InfoFrame",
        [](Broadcast& link) { link.drop(avi_type); }},
       {"audio InfoFrame", "two fields pass with no audio InfoFrame",
        [](Broadcast& link) { link.drop(audio_info_type); }},
       {"our AVI", "no AVI InfoFrame comes", one_frame_without(avi_type)},
       {"our product", "no product InfoFrame comes", one_frame_without(product_type)},
       {"our audio InfoFrame", "no audio InfoFrame comes", one_frame_without(audio_info_type)},
       {"ACR", "samples pass with no clock regeneration packet", one_frame_without(acr_type)},
       {"samples", "no audio sample comes", one_frame_without(audio_type)},
       {"every other ACR", "pass with no clock regeneration packet, and N / 128 is 48",
        [](Broadcast& link) {
          link.edit(acr_type, [count = std::make_shared<int>()](Packet& packet) {
            if (++*count % 2 == 0) packet = {};
          });
        }},
       {"B", "192 samples pass with no B flag",
        [](Broadcast& link) { link.edit(audio_type, [](Packet& one) { one.header[2] = 0; }); }},
       {"a long control period", "ms pass with no control period of 32", [](Broadcast& link) {
          link.frames = 4;
          link.source.placement = Placement::none;
          link.edit_symbols = [](Symbols& symbols, int clock) {
            if (symbols[1] == 0x354 && clock % 20 == 0) symbols = {0x100, 0x100, 0x100};
          };
          link.expected.rate.reset();
        }}});
}

TEST(Listening, NothingIsMissedBeforeItIsDue) {
  Broadcast short_run;
  short_run.frames = 1;
  short_run.source.programme.info_frames.clear();
  EXPECT_EQ(short_run.play(), "");
  Broadcast thrifty;
  thrifty.frames = 5;
  thrifty.edit(avi_type, [count = std::make_shared<int>()](Packet& packet) {
    if (++*count % 2 == 0) packet = {};
  });
  EXPECT_EQ(thrifty.play(), "");
}

TEST(Listening, FindsSoundThatIsUnsteady) {
  const auto lose_packets = [](int first, int last) {
    return [=](Broadcast& link) {
      link.edit(audio_type, [=, count = std::make_shared<int>()](Packet& packet) {
        if (++*count >= first && *count <= last) packet = {};
      });
    };
  };
  const auto cts_by_count = [](const std::function<int(int)>& cts) {
    return [=](Broadcast& link) {
      link.edit(acr_type, [=, count = std::make_shared<int>()](Packet& packet) {
        packet = acr_packet({6144, cts(++*count)});
      });
    };
  };
  const auto shifted = [](int by) {
    return [=](Broadcast& link) {
      link.source.programme.sound = [=](std::int64_t at) {
        return two_tones(at < 500 ? at : at + by);
      };
      link.compares_samples = true;
    };
  };
  expect_failures(
      {{"one packet lost", "the B flag comes after 19", lose_packets(400, 400)},
       {"a gap", "the samples come unevenly", lose_packets(400, 440)},
       {"an end", "the samples stop", lose_packets(1000, 9999)},
       {"a sample lost", "one is lost", shifted(1)},
       {"a sample repeated", "one is repeated", shifted(-1)},
       {"wander", "CTS wanders from 25200 to 25203",
        cts_by_count([](int at) { return 25200 + at % 4; })},
       {"1100 ppm", "over 1000 ppm from the declared 48000",
        [](Broadcast& link) { link.source.programme.acr.cts = 25228; }},
       {"ACR too often", "a clock regeneration packet comes every 24 samples",
        [](Broadcast& link) {
          link.source.programme.acr = {3072, 12600};
          link.edit(acr_type, [](Packet& packet) { packet = acr_packet({6144, 25200}); });
        }},
       {"another rate", "the channel status says 48000 Hz, and the config 44100",
        [](Broadcast& link) { link.expected.rate = 44100; }},
       {"not PCM", "not plain consumer PCM",
        [](Broadcast& link) { link.source.programme.status[0] = 6; }},
       {"the channel's number", "of the right channel status is 0x10",
        [](Broadcast& link) { link.source.programme.status[2] = 0x10; }},
       {"a late byte", "byte 23 of the left",
        [](Broadcast& link) { link.source.programme.status[23] = 0x80; }},
       {"a status that changes", "the channel status changes",
        [](Broadcast& link) {
          link.edit_samples([count = std::make_shared<int>()](Subpacket& bytes) {
            if (++*count == 1600) bytes[6] ^= 0xC0;
          });
        }},
       {"unwanted", "must have no sound",
        [](Broadcast& link) { link.expected = {.hdmi = true, .no_sound = true}; }}});
  Broadcast measured;
  cts_by_count([](int at) { return at == 1 ? 24900 : 25199 + at % 3; })(measured);
  EXPECT_EQ(measured.play(), "");
  Broadcast slow;
  slow.source.programme.acr.cts = 25222;
  EXPECT_EQ(slow.play(), "");
}

std::string verdict_on(int vic, const Avi& avi, const HdmiExpectation& expected = {true}) {
  Broadcast link;
  link.mode = config::cta_mode(vic).value();
  link.frames = 0;
  link.source.programme.sound = nullptr;
  link.say(avi);
  link.expected = expected;
  return link.play();
}

TEST(Listening, TheVicsAreThePublishedOnes) {
  for (const auto& [vic, name] : {std::pair{1, "640x480@60"},
                                  {2, "720x480@60"},
                                  {3, "720x480@60"},
                                  {4, "1280x720@60"},
                                  {16, "1920x1080@60"},
                                  {17, "720x576@50"},
                                  {18, "720x576@50"},
                                  {19, "1280x720@50"},
                                  {34, "1920x1080@30"}}) {
    EXPECT_EQ(config::cta_mode(vic).value().name, name);
    EXPECT_EQ(verdict_on(vic, {vic}), "");
  }
}

TEST(Listening, HoldsTheAviInfoFrameToThePicture) {
  EXPECT_THAT(verdict_on(4, {1}), HasSubstr("which is 640x480@60, and the link has 1280x720@60"));
  EXPECT_THAT(verdict_on(4, {19}), HasSubstr("the timing is not that of 1280x720@50"));
  EXPECT_THAT(verdict_on(34, {16}), HasSubstr("which is 1920x1080@60"));
  EXPECT_THAT(verdict_on(4, {0}), HasSubstr("the timing is that of VIC 4"));
  EXPECT_THAT(verdict_on(4, {127}), HasSubstr("which is no mode"));
  EXPECT_THAT(verdict_on(2, {2, 2}), HasSubstr("says 16:9, which is not the shape of VIC 2"));
  EXPECT_THAT(verdict_on(2, {3}, {.hdmi = true, .vic = 2}), HasSubstr("VIC 3, not 2"));
  EXPECT_THAT(verdict_on(6, {6}), HasSubstr("has PR 0, and VIC 6 needs 1"));
  EXPECT_EQ(verdict_on(6, {.vic = 6, .repetition = 1}), "");
  EXPECT_THAT(verdict_on(4, {.vic = 4, .repetition = 1}), HasSubstr("has PR 1, and VIC 4 needs 0"));
  EXPECT_THAT(verdict_on(4, {4}, {.hdmi = true, .limited = false}), HasSubstr("comes to limited"));
  const HdmiExpectation plain_tv{.hdmi = true, .selects_range = false};
  EXPECT_THAT(verdict_on(4, {.vic = 4, .range = 2}, plain_tv), HasSubstr("does not set QS"));
  EXPECT_EQ(verdict_on(4, {.vic = 4, .range = 1}, plain_tv), "");
  EXPECT_EQ(verdict_on(4, {.vic = 4, .colour = 2}), "");
  EXPECT_THAT(verdict_on(4, {.vic = 4, .colour = 2}, {true, true}), HasSubstr("says YCbCr"));
}

TEST(Listening, HoldsAGeneratedLinkWithNoVicToItsShape) {
  for (const auto& [aspect, fits] : {std::pair{0, true}, {1, true}, {2, false}}) {
    Broadcast link;
    link.frames = 0;
    link.say({.aspect = aspect});
    link.expected.generated = true;
    link.expected.vic = 0;
    const std::string verdict = link.play();
    EXPECT_EQ(verdict.find("says 16:9, which is not the shape of 640x480") == std::string::npos,
              fits);
    EXPECT_THAT(verdict, testing::Not(HasSubstr("says 4:3")));
  }
}

TEST(Listening, ATvExpandsLimitedRange) {
  const model::Frame sent{2, 1, {0x10EB7E, 0x00FF11}};
  for (const auto& [avi, is_limited] : {std::pair{Avi{4}, true},
                                        {{1}, false},
                                        {{0}, false},
                                        {{.vic = 4, .range = 2}, false},
                                        {{.vic = 1, .range = 1}, true}}) {
    Broadcast link;
    link.frames = 0;
    link.frame = sent;
    link.say(avi);
    link.play();
    const std::vector<std::uint32_t> expanded{0x00FF80, 0x00FF01};
    EXPECT_EQ(as_on_tv(sent, link.sink).pixels, is_limited ? expanded : sent.pixels);
    EXPECT_EQ(link.warnings().find("[rgb-range]") != std::string::npos, is_limited);
  }
}

TEST(Listening, WithoutTheKeyOnlyWhatNoSinkBearsFails) {
  Broadcast odd;
  odd.expected = {};
  odd.edit_samples([](Subpacket& bytes) { bytes[6] ^= 0x99; });
  EXPECT_EQ(odd.play(), "");
  EXPECT_THAT(odd.warnings(), HasSubstr("warning[odd-audio]: the audio sample packet has V = 1"));
  Broadcast muted;
  muted.expected = {};
  muted.source.programme.info_frames.push_back(general_control_packet(true));
  EXPECT_THAT(muted.play(), HasSubstr("mutes the picture and the sound"));
}

TEST(Listening, OurOwnDviMayHaveNoPreamble) {
  for (const bool generated : {false, true}) {
    Broadcast link;
    link.frames = 0;
    link.expected = {.generated = generated};
    link.edit_symbols = [](Symbols& symbols, int clock) {
      symbols = plain_tokens;
      if (clock == 100) symbols[1] = 0x0AB;
    };
    EXPECT_EQ(link.play().find("preamble is not followed") != std::string::npos, generated);
  }
}

TEST(Listening, WarnsOfSamplesThatLookWronglyCoded) {
  const std::vector<std::pair<std::function<std::int32_t(std::int32_t)>, const char*>> codings{
      {[](std::int32_t value) { return signed_24(value + 0x800000); }, "as offset binary does"},
      {[](std::int32_t) { return -0x800000; }, "a DC offset of 100%"},
      {[](std::int32_t value) { return value + 0x400000; }, "% of full scale, as unsigned ones do"},
      {[](std::int32_t value) { return value >> 8 & 0xFFFF; }, "only their two low bytes"},
      {[](std::int32_t value) { return value < 0 ? -0x800000 : 0x7FFFFF; }, nullptr}};
  for (const auto& [coding, warning] : codings) {
    Broadcast link;
    link.frames = 1;
    link.recode(coding);
    EXPECT_EQ(link.play(), "");
    if (warning != nullptr) {
      EXPECT_THAT(link.warnings(), HasSubstr(warning));
    } else {
      EXPECT_THAT(link.warnings(), IsEmpty());
    }
  }
}

}  // namespace
}  // namespace tfpgen::check::on_air
