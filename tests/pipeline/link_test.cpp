#include <gmock/gmock.h>

#include "helpers/workspace.hpp"
#include "image/png.hpp"

namespace tfpgen::test {
namespace {

class Link : public testing::Test {
 protected:
  Link() {
    const std::string mode = R"("mode": "Modeline \"small\" 25.2 64 72 88 104 24 26 28 31"})";
    folder.write("tx.json", R"({"board": "hx8k-breakout", )" + mode);
    folder.write("fast.json", R"({"mode": "1920x1080@60"})");
    folder.write("rx.json", R"({"part": "tfp201", "sink": "pins", "board": "ulx3s-85f", )" + mode);
    folder.write("hdmi.json", R"({"link": "hdmi"})");
    folder.write("core.json", R"({"part": "tfp201"})");
  }

  Workspace folder;
};

TEST_F(Link, CarriesAnImageFromOneBoardToAnother) {
  image::Image picture{64, 24, {}};
  for (std::uint32_t index = 0; index < 64 * 24; ++index) {
    picture.pixels.push_back(index * 0x9E3779 & 0xFFFFFF);
  }
  folder.write("in.png", image::encode_png(picture));
  const Outcome outcome =
      folder.tfpgen({"check", "--link", "tx.json", "rx.json", "--image", "in.png"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(image::read_png(folder / "out/link/frame.png"), picture);
  EXPECT_THAT(outcome.out, testing::ContainsRegex("dvi_tx: 1 frame.*dvi_top: the EDID; 1 frame"));
  EXPECT_TRUE(folder.has("out/link/tx/rtl/dvi_tx.v"));
  EXPECT_TRUE(folder.has("out/link/rx/rtl/dvi_rx.v"));
}

TEST_F(Link, RefusesWhatCannotBeCheckedBeforeWritingAnything) {
  folder.write("s.sh", "i2cget -y 1 0x38 0x08\n");
  using Words = std::vector<std::string>;
  for (auto [arguments, message] : std::vector<std::pair<Words, std::string>>{
           {{"--link", "rx.json", "tx.json"}, "the tfp201 is not a transmitter"},
           {{"--link", "tx.json", "tx.json"}, "the tfp410 is not a receiver"},
           {{"--link", "hdmi.json", "core.json"}, "sends HDMI, and this receiver takes only DVI"},
           {{"--link", "fast.json", "rx.json"},
            "pixel clock is 148.5 MHz, and the receiver follows"},
           {{"--link", "tx.json", "rx.json", "--level", "netlist"}, "excludes"},
           {{"rx.json", "--i2c", "s.sh"}, "a receiver has no I2C registers"},
           {{"rx.json", "--skew", "100"}, "leave out --skew"},
           {{"rx.json", "--jitter", "10001"}, "give 0 to 10000"},
           {{"core.json", "--jitter", "100"}, "add a \"board\""},
           {{"tx.json", "--jitter", "100"}, "leave out --jitter"}}) {
    arguments.insert(arguments.begin(), "check");
    const Outcome outcome = folder.tfpgen(arguments);
    EXPECT_EQ(outcome.status, 2) << message;
    EXPECT_THAT(outcome.err, testing::HasSubstr(message));
    EXPECT_FALSE(folder.has("out")) << message;
  }
}

}  // namespace
}  // namespace tfpgen::test
