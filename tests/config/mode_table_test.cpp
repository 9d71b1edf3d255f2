// The tables and CVT, against edid-decode and cvt.
#include <fmt/core.h>

#include "config/edid_decode.hpp"
#include "config/modes.hpp"

namespace tfpgen::config {
namespace {

std::set<std::string> modelines_of(const std::optional<Mode>& one) {
  return one ? std::set{modeline_of(*one)} : std::set<std::string>{};
}

TEST(ModeTable, IsDmtAndCtaUpTo165Megahertz) {
  const test::Workspace folder;
  std::set<std::string> numbered{"720x400@70"};
  const auto compare = [&](const char* option, int number, const std::optional<Mode>& ours) {
    EXPECT_EQ(modelines_of(ours), decoded_modelines(folder, {option, std::to_string(number)}))
        << option << number;
    if (ours) numbered.insert(ours->name);
  };
  for (int id = 1; id <= 0x58; ++id) compare("--dmt", id, dmt_mode(id));
  for (int vic = 1; vic <= 127; ++vic) {
    if (vic != 39) compare("--vic", vic, cta_mode(vic));
  }
  EXPECT_EQ(cta_mode(39), std::nullopt);
  EXPECT_EQ(numbered.size(), built_in_modes().size());
  EXPECT_EQ(modeline_of(mode("720x400@70")), "28.32 720 738 846 900 400 412 414 449 -hsync +vsync");
}

TEST(ModeTable, EachModeAnswersToItsNameAndToItsModeline) {
  for (const Mode& one : built_in_modes()) {
    EXPECT_EQ(mode(one.name), one) << one.name;
    EXPECT_EQ(mode(modeline_of(one)), one) << one.name;
  }
}

TEST(Cvt, GivesWhatTheToolPrints) {
  const test::Workspace folder;
  for (const auto& [width, height] : {std::pair{800, 480},
                                      {1024, 600},
                                      {480, 1920},
                                      {1366, 768},
                                      {1360, 768},
                                      {1280, 1024},
                                      {1920, 1200},
                                      {1001, 333}}) {
    const std::string across = std::to_string(width);
    const std::string down = std::to_string(height);
    for (const char* rate : {"30", "59.94", "75"}) {
      EXPECT_EQ(mode(fmt::format("cvt {}x{}@{}", width, height, rate)),
                mode(folder.run({"cvt", across, down, rate}).out));
    }
    const Mode reduced = mode(folder.run({"cvt", "-r", across, down}).out);
    for (const char* form :
         {"cvt-rb {}x{}@60", "CVT {}x{} rb", "cvt -r {} {} 60", "hdmi_cvt={} {} 60 6 0 0 1"})
      EXPECT_EQ(mode(fmt::format(fmt::runtime(form), width, height)), reduced) << form;
  }
}

TEST(Cvt, StandsInForAnUnknownSizeWithAWarning) {
  const auto made = [](const char* name) {
    return modeline_of(warned(with_mode(name), {"mode-by-cvt /mode"}).mode);
  };
  EXPECT_EQ(made("800x480"), "29.5 800 824 896 992 480 483 493 500 -hsync +vsync");
  EXPECT_EQ(made("797x480"), "29.5 797 824 896 992 480 483 493 500 -hsync +vsync");
  EXPECT_EQ(made("640x480@60rb"), "23.5 640 688 720 800 480 483 487 494 +hsync -vsync");
}

}  // namespace
}  // namespace tfpgen::config
