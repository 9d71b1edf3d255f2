#include "config/edid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "config/edid_text.hpp"
#include "config/mode_names.hpp"
#include "config/mode_rules.hpp"
#include "config/mode_table.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

using EdidSpan = std::span<const std::uint8_t>;

constexpr double descriptor_clock_hz = 1e4;
constexpr int smallest_real_side = 64;  // Linux takes less for a mistake

bool bit_is_set(EdidSpan bytes, std::size_t from_top) {
  return (bytes[from_top / 8] << from_top % 8 & 0x80) != 0;
}

std::optional<Mode> sound_mode(double mhz, const Axis& horizontal, const Axis& vertical,
                               bool interlaced) {
  if (!timing_faults(mhz, horizontal, vertical, interlaced).empty()) return std::nullopt;
  return make_mode(Frequency::from_mhz(mhz), horizontal, vertical, interlaced,
                   descriptor_clock_hz / 2);
}

std::optional<Mode> detailed_mode(EdidSpan at) {
  const auto axis = [](int active, int blanking, int front, int sync, bool positive) {
    return Axis{active, front, sync, blanking - front - sync, positive};
  };
  const Axis horizontal =
      axis(at[2] | at[4] >> 4 << 8, at[3] | (at[4] & 15) << 8, at[8] | at[11] >> 6 << 8,
           at[9] | (at[11] >> 4 & 3) << 8, (at[17] & 2) != 0);
  Axis vertical =
      axis(at[5] | at[7] >> 4 << 8, at[6] | (at[7] & 15) << 8, at[10] >> 4 | (at[11] >> 2 & 3) << 4,
           (at[10] & 15) | (at[11] & 3) << 4, (at[17] & 4) != 0);
  if (std::min(horizontal.active, vertical.active) < smallest_real_side) return std::nullopt;
  const bool interlaced = (at[17] & 0x80) != 0;
  if (interlaced) vertical.active *= 2;
  return sound_mode((at[0] | at[1] << 8) / 100.0, horizontal, vertical, interlaced);
}

// VESA's Generalized Timing Formula, with its default curve.
std::optional<Mode> gtf_mode(const ModeName& name) {
  const auto cells = [](double pixels, int cell) {
    return cell * static_cast<int>(std::lround(pixels / cell));
  };
  const double frame_us = 1e6 / name.hertz.value_or(60);
  const int sync_and_back = cells(550 / ((frame_us - 550) / (name.height + 1)), 1);
  const double line_us = frame_us / (name.height + 1 + sync_and_back);
  const double blank_percent = 30 - 0.3 * line_us;
  const int blanking = cells(name.width * blank_percent / (100 - blank_percent), 16);
  const int sync = cells(0.08 * (name.width + blanking), 8);
  return sound_mode(std::round((name.width + blanking) / line_us * 1e3) / 1e3,
                    {name.width, blanking / 2 - sync, sync, blanking / 2, false},
                    {name.height, 1, 3, sync_and_back - 3, true}, false);
}

// DMT gives a two-byte code to its modes with full blanking, and to two that have no such form.
std::optional<Mode> coded_dmt_mode(const ModeName& name) {
  static const std::vector<Mode> coded = [] {
    std::vector<Mode> modes;
    for (int id = 1; id <= 0x56; ++id) {
      const auto mode = dmt_mode(id);
      if (mode && (!mode->name.ends_with("rb") || id == 0x53 || id == 0x54)) modes.push_back(*mode);
    }
    return modes;
  }();
  return mode_named(name, coded);
}

class EdidDecoder {
 public:
  explicit EdidDecoder(const std::vector<std::uint8_t>& bytes) : bytes_(bytes) {}

  Monitor run() {
    const int maker = bytes_[edid_at::maker] << 8 | bytes_[edid_at::maker + 1];
    const auto letter = [&](int low) { return static_cast<char>('@' + (maker >> low & 31)); };
    monitor_.name = fmt::format("{}{}{} {:02X}{:02X}", letter(10), letter(5), letter(0),
                                bytes_[edid_at::maker + 3], bytes_[edid_at::maker + 2]);
    monitor_.bytes.assign(bytes_.begin(), bytes_.end());
    monitor_.is_digital = (bytes_[edid_at::input] & 0x80) != 0;
    if (revision() >= 4 || (bytes_[edid_at::features] & 2) != 0)
      monitor_.preferred = detailed_mode(bytes_.subspan(edid_at::descriptors));
    add_descriptors(bytes_.first(edid_at::extensions).subspan(edid_at::descriptors));
    for (std::size_t bit = 0; bit < established_modes().size(); ++bit) {
      if (bit_is_set(bytes_.subspan(edid_at::established), bit)) add(established_modes()[bit]);
    }
    add_codes(bytes_.first(edid_at::descriptors).subspan(edid_at::standard));
    for (std::size_t at = edid_block_size; at < bytes_.size(); at += edid_block_size) {
      if (bytes_[at] == cta_tag) add_cta_block(bytes_.subspan(at, edid_block_size - 1));
    }
    // Only an HDMI link has packets.
    monitor_.takes_audio &= monitor_.is_hdmi;
    monitor_.selects_range &= monitor_.is_hdmi;
    for (const ModeName& name : coded_) {
      const auto standard = coded_dmt_mode(name);
      add(standard ? standard : takes_cvt_ ? cvt_mode(name) : gtf_mode(name));
    }
    return monitor_;
  }

 private:
  [[nodiscard]] int revision() const { return bytes_[edid_at::revision]; }

  void add(const std::optional<Mode>& mode) {
    if (mode && mode->pixel_clock.in_mhz() <= fastest_dvi_mhz &&
        std::ranges::count(monitor_.modes, *mode) == 0)
      monitor_.modes.push_back(*mode);
  }

  // Standard timings: two bytes give a width, a shape and a rate.
  void add_codes(EdidSpan codes) {
    const std::array<std::array<int, 2>, 4> shapes{
        {{16, revision() < 3 ? 16 : 10}, {4, 3}, {5, 4}, {16, 9}}};
    for (; codes.size() >= 2; codes = codes.subspan(2)) {
      if (codes[0] <= 1 || (codes[0] == ' ' && codes[1] == ' ')) continue;
      const int width = (codes[0] + 31) * 8;
      const auto& shape = shapes.at(codes[1] >> 6);
      coded_.push_back({width, width * shape[1] / shape[0], (codes[1] & 63) + 60});
    }
  }

  void add_descriptors(EdidSpan rest) {
    for (; rest.size() >= edid_descriptor_size; rest = rest.subspan(edid_descriptor_size)) {
      const EdidSpan one = rest.first(edid_descriptor_size);
      if (one[0] != 0 || one[1] != 0) {
        add(detailed_mode(one));
      } else if (one[3] == 0xFC) {
        take_name(one.subspan(5));
      } else if (one[3] == 0xFD) {
        takes_cvt_ = revision() >= 4 && one[10] == 4;
      } else if (one[3] == 0xFA) {
        add_codes(one.subspan(5, 12));
      } else if (one[3] == 0xF7) {
        add_further_established(one.subspan(6));
      }
    }
  }

  void take_name(EdidSpan letters) {
    const auto is_end = [](std::uint8_t c) { return c < ' ' || c > '~'; };
    const std::string name(letters.begin(), std::ranges::find_if(letters, is_end));
    if (!trimmed(name).empty()) monitor_.name = trimmed(name);
  }

  // The bits after these are all above 165 MHz, but for 1920x1200@60rb.
  void add_further_established(EdidSpan bits) {
    constexpr std::array<int, 39> ids{0x01, 0x02, 0x03, 0x07, 0x0E, 0x0C, 0x13, 0x15, 0x16, 0x17,
                                      0x18, 0x19, 0x20, 0x21, 0x23, 0x25, 0x27, 0x2E, 0x2F, 0x30,
                                      0x31, 0x29, 0x2A, 0x2B, 0x2C, 0x39, 0x3A, 0x3B, 0x3C, 0x33,
                                      0x34, 0x35, 0x36, 0x37, 0x3E, 0x3F, 0x41, 0x42, 0x44};
    for (std::size_t bit = 0; bit < ids.size(); ++bit) {
      if (bit_is_set(bits, bit)) add(dmt_mode(ids.at(bit)));
    }
  }

  void add_cta_block(EdidSpan block) {
    constexpr std::size_t first_data = 4;
    const std::size_t descriptors = block[2];
    if ((block[3] & 0x40U) != 0) monitor_.takes_audio = true;
    if (descriptors < first_data || descriptors > block.size()) return;
    EdidSpan rest = block[1] >= 3 ? block.first(descriptors).subspan(first_data) : EdidSpan{};
    while (!rest.empty() && (rest[0] & 31U) < rest.size()) {
      const EdidSpan data = rest.subspan(1, rest[0] & 31U);
      const int tag = rest[0] >> 5;
      // 129 to 192 are VICs 1 to 64, marked as native.
      for (const int vic : tag == 2 ? data : EdidSpan{})
        add(cta_mode(vic <= 192 ? vic & 127 : vic));
      if (tag == 3 && data.size() >= 5 && data[0] == 0x03 && data[1] == 0x0C && data[2] == 0)
        monitor_.is_hdmi = true;
      if (tag == 1) monitor_.takes_audio = true;
      if (tag == 7 && data.size() >= 2 && data[0] == 0 && (data[1] & 0x40U) != 0)
        monitor_.selects_range = true;
      rest = rest.subspan(1 + data.size());
    }
    add_descriptors(block.subspan(descriptors));
  }

  EdidSpan bytes_;
  Monitor monitor_;
  std::vector<ModeName> coded_;
  bool takes_cvt_ = false;
};

}  // namespace

std::uint8_t edid_sum(EdidSpan block) {
  return static_cast<std::uint8_t>(std::accumulate(block.begin(), block.end(), 0U));
}

// HDMI 2.1 lets the first extension overrule the count, for hosts that read only two blocks.
std::size_t promised_extensions(EdidSpan bytes) {
  const EdidSpan next = bytes.subspan(edid_block_size);
  const bool overrules = bytes[edid_at::extensions] != 0 && next.size() >= edid_block_size &&
                         next[0] == cta_tag && next[4] >= 0xE2 && next[5] == 0x78 && next[6] != 0;
  return overrules ? next[6] : bytes[edid_at::extensions];
}

const std::vector<Mode>& established_modes() {
  const auto dmt = [](int id) { return dmt_mode(id).value(); };
  const auto other = [](double mhz, const Axis& horizontal, const Axis& vertical) {
    return make_mode(Frequency::from_mhz(mhz), horizontal, vertical);
  };
  // Those that are not in DMT are IBM's and Apple's. The two of 720x400 are as Linux has them.
  static const std::vector<Mode> modes{
      other(28.32, {720, 18, 108, 54}, {400, 12, 2, 35, true}),
      other(35.5, {720, 18, 108, 54}, {400, 21, 2, 26}),
      dmt(0x04),
      other(30.24, {640, 64, 64, 96}, {480, 3, 3, 39}),
      dmt(0x05),
      dmt(0x06),
      dmt(0x08),
      dmt(0x09),
      dmt(0x0A),
      dmt(0x0B),
      other(57.284, {832, 32, 64, 224}, {624, 1, 3, 39}),
      dmt(0x0F),
      dmt(0x10),
      dmt(0x11),
      dmt(0x12),
      dmt(0x24),
      other(100, {1152, 48, 128, 128, true}, {870, 3, 3, 39, true})};
  return modes;
}

Monitor decode_edid(const std::vector<std::uint8_t>& bytes) { return EdidDecoder(bytes).run(); }

}  // namespace tfpgen::config
