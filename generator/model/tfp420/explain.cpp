#include "model/tfp420/explain.hpp"

#include <string>

#include "model/tfp420/format.hpp"
#include "model/wording.hpp"

namespace tfpgen::model::tfp420 {
namespace {

class Adviser {
 public:
  Adviser(const Chip& chip, const Host& host) : chip_(chip), host_(host) {}

  std::vector<Reason> run() {
    check_power();
    check_syncs();
    check_format();
    check_bars();
    if (!reasons_.empty() && !chip_.pins().isel) {
      reasons_.insert(reasons_.begin(),
                      {Problem::held_in_reset,
                       "RST is low, which holds the registers in reset and turns I2C off",
                       "drive RST high before the first write"});
    }
    return reasons_;
  }

 private:
  void check_power() {
    if (chip_.tx_enable()) return;
    mend(Problem::powered_down,
         "the chip is powered down: VIDOUT (bits 3:0 of VIDOUT_CTRL, 0x3C) is " +
             std::to_string(chip_.peek(vidout_ctrl).value) + ", and only 0 transmits",
         "clear VIDOUT", vidout_ctrl, 0xFF, 0);
  }

  void check_syncs() {
    if (!chip_.video_controls().hsync_enabled) {
      mend(Problem::hsync_disabled,
           "HSYNC is sent as a fixed low: THSEN (bit 0 of SYNC_CTRL0, 0x3D) is 0", "set THSEN",
           sync_ctrl0, thsen, thsen);
    }
    if (!chip_.video_controls().vsync_enabled) {
      mend(Problem::vsync_disabled,
           "VSYNC is sent as a fixed low: TVSEN (bit 1 of SYNC_CTRL0, 0x3D) is 0", "set TVSEN",
           sync_ctrl0, tvsen, tvsen);
    }
  }

  void check_format() {
    const Format now = chip_.video_controls().format;
    const Format wanted = host_.format;
    const bool ycrcb = chip_.settings().ycrcb;
    if (!ycrcb && !is_rgb(wanted.code)) {
      reasons_.push_back({Problem::wrong_format,
                          "the core was built without YCrCb, but the host sends format " +
                              std::to_string(wanted.code),
                          R"(build with "ycrcb": true, or send RGB)"});
      return;
    }
    if (now.code != wanted.code) {
      std::string text = "wrong format: FMT (bits 3:0 of F_CONTROL, 0x3A) is " +
                         std::to_string(now.code) + ", but the host sends format " +
                         std::to_string(wanted.code);
      if (!ycrcb && !is_rgb(now.code)) text += "; built without YCrCb, the core sends blanking";
      mend(Problem::wrong_format, text, "set FMT to " + std::to_string(wanted.code), f_control,
           fmt_field, wanted.code);
    }
    if (ycrcb && now.limited != wanted.limited) {
      mend(Problem::wrong_format,
           std::string("wrong coding range: RGBF (bit 5 of F_CONTROL, 0x3A) is ") +
               (now.limited ? "1, but the host sends 0 to 255" : "0, but the host sends 16 to 235"),
           wanted.limited ? "set RGBF" : "clear RGBF", f_control, rgbf, wanted.limited ? rgbf : 0);
    }
  }

  void check_bars() {
    if (!chip_.video_controls().colour_bars) return;
    mend(Problem::colour_bars,
         "colour bars replace the picture: CBAR (bit 7 of F_CONTROL, 0x3A) is 1, as in the special "
         "mode that starts when INT0 is low as RST rises",
         "clear CBAR", f_control, cbar, 0);
  }

  void mend(Problem problem, const std::string& text, const std::string& action,
            std::uint8_t sub_address, std::uint8_t field, std::uint8_t bits) {
    std::uint8_t value = chip_.peek(sub_address).value;
    for (const Reason& earlier : reasons_) {
      for (const RegisterWrite& write : earlier.writes) {
        if (write.sub_address == sub_address) value = write.value;
      }
    }
    value = (value & ~field) | bits;
    reasons_.push_back(
        {problem,
         text,
         action + ": " + host_.bus.command(chip_.own_address(), {sub_address, value}),
         {{sub_address, value}}});
  }

  const Chip& chip_;
  const Host& host_;
  std::vector<Reason> reasons_;
};

}  // namespace

std::vector<Reason> explain(const Chip& chip, const Host& host) {
  return Adviser(chip, host).run();
}

}  // namespace tfpgen::model::tfp420
