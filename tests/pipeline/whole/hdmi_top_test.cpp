// A top that plays back the model's HDMI source, in a small raster.
#include <fmt/core.h>

#include "check/wav.hpp"
#include "model/hdmi/source.hpp"
#include "model/link/raster.hpp"
#include "pipeline/whole/whole_top.hpp"

namespace tfpgen::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

struct HdmiTop : WholeTop {
  HdmiTop() : WholeTop("own-tmds") {
    plant("{10'b0000011111, symbols}", "{10'b0000011111, played}");
    plant("    wire [29:0] symbols;", R"(
    wire [29:0] symbols;
    reg  [29:0] tape[0:262143];
    reg  [29:0] played = 0;
    reg  [17:0] place = 0;
    initial $readmemh("tape.hex", tape);
    always @(posedge clk_pixel) {played, place} <= {tape[place], place + 18'd1};)");
    link.programme.info_frames = {model::hdmi::avi_packet({.range = 1}),
                                  model::hdmi::audio_info_packet(),
                                  model::hdmi::product_packet({"<maker>", "tape"})};
    link.programme.acr = {6144, 25000};
    link.programme.sound = ramps;
    link.placement = model::hdmi::Placement::varied;
  }

  static model::hdmi::Sample ramps(std::int64_t index) {
    return {static_cast<int>(1001 * index), static_cast<int>(-77 * index)};
  }

  std::string play(int status, bool is_hdmi = true) {
    model::RasterWalker walker({{64, 60, 40, 156, true}, {180, 4, 2, 14, true}});
    std::vector<model::Video> video(1 << 18);
    for (model::Video& one : video) {
      one = walker.video(walker.x() < 32 ? 0x10EB7E : 0x7E10EB);
      walker.advance();
    }
    std::vector<model::Symbols> tape = as_hdmi(video, link);
    model::LinkEncoder dvi;
    std::string text;
    for (std::size_t clock = 0; clock < tape.size(); ++clock) {
      const model::Symbols symbols = is_hdmi ? tape[clock] : dvi.encode(video[clock]);
      text += fmt::format("{:x}\n", symbols[2] << 20 | symbols[1] << 10 | symbols[0]);
    }
    folder.write("tape.hex", text);
    return check(status, {"--frames", "3"});
  }

  // Its number in the ramps.
  [[nodiscard]] int first_sample() const {
    const std::string wav = folder.read("out/dvi/audio.wav");
    const auto byte = [&](int at) { return static_cast<unsigned char>(wav.at(at)); };
    return (byte(44) | byte(45) << 8 | byte(46) << 16) / 1001;
  }

  model::hdmi::SourceOptions link;
};

TEST_F(HdmiTop, IsHeardAndShownAsOnATv) {
  config["audio"] = true;
  EXPECT_THAT(play(0), AllOf(HasSubstr("VIC 0, limited range; "),
                             HasSubstr(" samples at 48000 Hz, N 6144, CTS 25000"),
                             HasSubstr("out/dvi/audio.wav"), Not(HasSubstr("hdmi-link"))));
  EXPECT_TRUE(shows(folder / "out/dvi/frame.png", 64, 180,
                    [](int x, int) { return x < 32 ? 0x00FF80 : 0x8000FF; }));
  const nlohmann::json hdmi = report()["check"]["hdmi"];
  EXPECT_EQ(report()["check"]["link"], "hdmi");
  EXPECT_EQ(hdmi["info_frames"].size(), 3U);
  ASSERT_NEAR(hdmi["audio"]["samples"].get<int>(), 3 * 64000 * 48 / 25000.0, 2);

  const std::string wav = folder.read("out/dvi/audio.wav");
  std::vector<model::hdmi::Sample> samples(hdmi["audio"]["samples"].get<int>());
  for (int index = first_sample(); auto& sample : samples) sample = ramps(index++);
  EXPECT_TRUE(wav == check::encode_wav(samples, 48000));
  EXPECT_THAT(folder.read("out/dvi/report.html"),
              AllOf(HasSubstr(R"(<audio controls loop src="data:audio/wav;base64,UklGR)"),
                    HasSubstr("&lt;maker&gt;"), HasSubstr("at 48000 Hz, N 6144, CTS 25000")));

  link.programme.sound = nullptr;
  EXPECT_THAT(play(1), HasSubstr("no audio sample comes"));
  EXPECT_FALSE(folder.has("out/dvi/audio.wav"));
  EXPECT_THAT(play(1, false), HasSubstr("the link is plain DVI"));
  EXPECT_EQ(report()["check"]["link"], "dvi");

  folder.write("out/dvi/audio.wav", "mine");
  EXPECT_EQ(run("check").status, 2);
  EXPECT_EQ(folder.read("out/dvi/audio.wav"), "mine");
}

TEST_F(HdmiTop, ABreachWarnsUntilTheConfigAsksForHdmi) {
  link.programme.info_frames[1].byte(0) = 0x6F;
  const std::string breach = "the audio InfoFrame has the checksum 0x6F, not 0x70";
  EXPECT_THAT(play(0),
              AllOf(HasSubstr("warning[odd-packet]: " + breach), HasSubstr("warning[hdmi-link]")));
  EXPECT_TRUE(folder.has("out/dvi/audio.wav"));
  config["link"] = "hdmi";
  EXPECT_THAT(play(1), HasSubstr("an HDMI sink objects: " + breach));
}

TEST_F(HdmiTop, AMuteAtTheStartIsWaitedOut) {
  link.programme.info_frames.insert(link.programme.info_frames.begin(),
                                    model::hdmi::general_control_packet(false));
  link.edit_packet = [count = 0](model::hdmi::Packet& packet) mutable {
    if (packet.type() == model::hdmi::general_control_type && count++ < 2)
      packet = model::hdmi::general_control_packet(true);
  };
  EXPECT_THAT(play(0), Not(HasSubstr("mute")));
  EXPECT_GT(first_sample(), 64000 * 48 / 25000);
}

TEST_F(HdmiTop, KeysThatCannotApplyAreRefused) {
  config["link"] = "auto";
  config["audio"] = {{"input", "i2s"}};
  EXPECT_THAT(run("check").log,
              AllOf(HasSubstr("has no EDID to read"), HasSubstr("makes its own sound")));
  config = nlohmann::json::parse(folder.read("chip-12-wires.json"));
  config["link"] = "hdmi";
  EXPECT_THAT(run("check").log, HasSubstr("drives a chip, which sends only DVI"));
}

}  // namespace
}  // namespace tfpgen::test
