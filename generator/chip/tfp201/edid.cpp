#include "chip/tfp201/edid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "config/edid.hpp"
#include "config/mode_names.hpp"
#include "config/mode_table.hpp"
#include "family/pll_solver.hpp"

namespace tfpgen::chip::tfp201 {
namespace {

using Bytes = std::vector<unsigned>;

constexpr std::size_t descriptor_size = config::edid_descriptor_size;
constexpr std::size_t block_size = 128;
constexpr std::size_t most_served_bytes = 256;  // more need a segment pointer

// Of an EDID's four descriptors, one has the preferred mode and one the name.
constexpr int spare_descriptors = 2;
// Offering much faster modes would make timing harder than the user asked for.
constexpr double most_headroom = 1.1;

bool fits_a_descriptor(const config::Mode& mode) {
  const auto& h = mode.horizontal;
  const auto& v = mode.vertical;
  return mode.pixel_clock.in_mhz() >= 10 && std::max(h.front, h.sync) < 1024 &&
         std::max(v.front, v.sync) < 64 && h.total() - h.active < 4096 &&
         v.total() - v.active < 4096;
}

// The mode's bit in the three bytes of established timings; 0 if it needs a descriptor.
unsigned established_timing(const config::Mode& mode) {
  const auto& modes = config::established_modes();
  const auto found = std::ranges::find(modes, mode);
  return found == modes.end() ? 0 : 0x800000U >> (found - modes.begin());
}

// HDMI asks for version 1.3, which has no field for the interface or the depth.
Bytes fixed_header(bool hdmi) {
  Bytes bytes{0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00};
  append(bytes,
         {0x50, 0xD0, 0x01, 0x02, 0, 0, 0, 0});  // maker "TFP", product 0201, no serial number
  append(bytes, {hdmi ? 0U : 0xFFU, 2026 - 1990, 1, hdmi ? 3U : 4U});  // model year; version
  append(bytes,
         {hdmi ? 0x80U : 0xA1U, 0, 0, 120});  // 8 bits a colour on DVI; no fixed size; gamma 2.2
  append(bytes, {hdmi ? 0x0EU : 0x06U});      // RGB only; sRGB; the preferred mode is native
  append(bytes, {0xEE, 0x91, 0xA3, 0x54, 0x4C, 0x99, 0x26, 0x0F, 0x50, 0x54});  // sRGB's primaries
  return bytes;
}

Bytes timing_descriptor(const config::Mode& mode) {
  const auto& h = mode.horizontal;
  const auto& v = mode.vertical;
  const auto bits = [](long value, int low, int count) {
    return static_cast<unsigned>(value) >> low & ((1U << count) - 1);
  };
  const long clock = std::lround(mode.pixel_clock.in_hz() / 1e4);
  const int h_blank = h.total() - h.active;
  const int v_blank = v.front + v.sync + v.back;
  const int lines = mode.interlaced ? v.active / 2 : v.active;
  constexpr unsigned separate_syncs = 0x18;
  return {bits(clock, 0, 8),
          bits(clock, 8, 8),
          bits(h.active, 0, 8),
          bits(h_blank, 0, 8),
          bits(h.active, 8, 4) << 4 | bits(h_blank, 8, 4),
          bits(lines, 0, 8),
          bits(v_blank, 0, 8),
          bits(lines, 8, 4) << 4 | bits(v_blank, 8, 4),
          bits(h.front, 0, 8),
          bits(h.sync, 0, 8),
          bits(v.front, 0, 4) << 4 | bits(v.sync, 0, 4),
          bits(h.front, 8, 2) << 6 | bits(h.sync, 8, 2) << 4 | bits(v.front, 4, 2) << 2 |
              bits(v.sync, 4, 2),
          0,
          0,
          0,
          0,
          0,  // no size and no borders
          separate_syncs | (mode.interlaced ? 0x80U : 0U) | (v.sync_positive ? 4U : 0U) |
              (h.sync_positive ? 2U : 0U)};
}

Bytes name_descriptor(const std::string& name) {
  Bytes bytes{0, 0, 0, 0xFC, 0};
  for (const char c : name + "\n") bytes.push_back(static_cast<unsigned char>(c));
  bytes.resize(descriptor_size, ' ');
  return bytes;
}

Bytes unused_descriptor() {
  Bytes bytes{0, 0, 0, 0x10};
  bytes.resize(descriptor_size, 0);
  return bytes;
}

// The least and the most of the modes' rates, which version 1.3 must state.
Bytes limits_descriptor(const std::vector<config::Mode>& modes) {
  std::vector<double> hertz;
  std::vector<double> kilohertz;
  double megahertz = 0;
  for (const auto& mode : modes) {
    hertz.push_back(mode.refresh_hz());
    kilohertz.push_back(mode.pixel_clock.in_hz() / 1e3 / mode.horizontal.total());
    megahertz = std::max(megahertz, mode.pixel_clock.in_mhz());
  }
  const auto byte = [](double value) {
    return static_cast<unsigned>(std::clamp(value, 1.0, 255.0));
  };
  Bytes bytes{0, 0, 0, 0xFD, 0};
  for (const auto& rates : {hertz, kilohertz}) {
    const auto [least, most] = std::ranges::minmax(rates);
    append(bytes, {byte(std::ceil(least) - 1), byte(std::floor(most) + 1)});
  }
  append(bytes, {byte(std::ceil(megahertz / 10)), 0, '\n'});
  bytes.resize(descriptor_size, ' ');
  return bytes;
}

Bytes with_checksum(Bytes block) {
  block.resize(block_size - 1, 0);
  block.push_back(-std::accumulate(block.begin(), block.end(), 0U) & 0xFF);
  return block;
}

// The receiver reads no packet. So it offers no YCbCr, no deep colour, no sound and no choice of
// range.
Bytes hdmi_block(const std::vector<config::Mode>& modes, const Bytes& descriptors) {
  Bytes vics;
  for (const auto& mode : modes) {
    const auto vic = static_cast<unsigned>(config::vic_of(mode));
    if (vic != 0 && std::ranges::count(vics, vic) == 0) vics.push_back(vic);
  }
  Bytes bytes{0x02, 3, 0, 0x80};                  // CTA-861, revision 3; no overscan
  if (!modes.front().interlaced) ++bytes.back();  // one mode is native
  if (!vics.empty()) bytes.push_back(0x40 | static_cast<unsigned>(vics.size()));
  append(bytes, vics);
  append(bytes, {0x65, 0x03, 0x0C, 0x00, 0x10, 0x00});  // HDMI, at address 1.0.0.0
  append(bytes, {0xE2, 0x00, 0x0A});                    // no mode is overscanned
  bytes[2] = static_cast<unsigned>(bytes.size());
  append(bytes, descriptors);
  return with_checksum(bytes);
}

Bytes edid_of(const config::Config& config, const std::vector<config::Mode>& modes) {
  if (const auto& file = config.receiver.edid_file) return {file->bytes.begin(), file->bytes.end()};
  unsigned established = 0;
  Bytes descriptors;
  for (const auto& mode : modes) {
    const unsigned bit = established_timing(mode);
    established |= bit;
    if (bit == 0 || descriptors.empty()) append(descriptors, timing_descriptor(mode));
  }
  const bool hdmi = config.has_hdmi();
  const Bytes later(descriptors.begin() + descriptor_size, descriptors.end());
  if (hdmi) {
    descriptors.resize(descriptor_size);
    append(descriptors, limits_descriptor(modes));
  }
  append(descriptors, name_descriptor(config.part.title));
  while (descriptors.size() < 4 * descriptor_size) append(descriptors, unused_descriptor());

  Bytes bytes = fixed_header(hdmi);
  append(bytes, {established >> 16, established >> 8 & 0xFF, established & 0xFF});
  append(bytes, Bytes(16, 0x01));  // no standard timings
  append(bytes, descriptors);
  append(bytes, {hdmi ? 1U : 0U});  // extensions
  bytes = with_checksum(bytes);
  if (hdmi) append(bytes, hdmi_block(modes, later));
  return bytes;
}

std::span<const unsigned> edid_row(const Bytes& edid, std::size_t row) {
  return std::span(edid).subspan(16 * row, 16);
}

bool is_in(const family::Band& band, const config::Mode& mode) {
  return mode.pixel_clock >= band.low && mode.pixel_clock <= band.high;
}

void require_describable(const config::Config& config, const config::Mode& mode, const char* key,
                         Diagnostics& diagnostics) {
  if (fits_a_descriptor(mode)) return;
  diagnostics.error({config.file, key, Code::mode_exceeds_edid,
                     fmt::format("an EDID cannot describe {}", mode.name),
                     R"(choose another mode, or write "edid": false)",
                     "it holds clocks from 10 MHz, front porches and syncs of up to 1023 pixels "
                     "and 63 lines, and blanking of up to 4095"});
}

std::vector<config::Mode> chosen_modes(const config::Config& config, const family::Band& band,
                                       Diagnostics& diagnostics) {
  require_describable(config, config.mode, "/mode", diagnostics);
  const double fastest =
      config.wide_band
          ? band.high.in_hz()
          : std::min(band.high.in_hz(), config.mode.pixel_clock.in_hz() * most_headroom);
  std::vector<config::Mode> modes{config.mode};
  int descriptors = 0;
  for (const auto& mode : config::common_modes()) {
    const double rate = mode.pixel_clock.in_hz();
    // A source's clock may be off by the tolerance, and must still be inside the band.
    const bool follows = rate * (1 - family::clock_tolerance) >= band.low.in_hz() &&
                         rate * (1 + family::clock_tolerance) <= fastest;
    if (mode == config.mode || mode.interlaced || !follows) continue;
    if (established_timing(mode) != 0 || descriptors++ < spare_descriptors) modes.push_back(mode);
  }
  return modes;
}

std::string outside_band(const std::vector<config::Mode>& modes, const family::Band& band) {
  return fmt::format("the EDID lists {}, and the PLL follows only {} to {}",
                     fmt::join(config::names_of(modes), ", "), band.low.text(), band.high.text());
}

std::vector<config::Mode> listed_modes(const config::Config& config, const family::Band& band,
                                       Diagnostics& diagnostics) {
  const auto& modes = config.receiver.edid_modes;
  int descriptors = 0;
  for (const auto& mode : modes) {
    require_describable(config, mode, "/edid", diagnostics);
    if (!is_in(band, mode)) {
      diagnostics.error({config.file, "/edid", Code::clock_out_of_reach, outside_band({mode}, band),
                         R"(leave that mode out, or try "clock_band": "wide")"});
    }
    if (mode == modes.front() || established_timing(mode) != 0 ||
        descriptors++ != spare_descriptors)
      continue;
    diagnostics.error({config.file, "/edid", Code::mode_exceeds_edid,
                       fmt::format("the EDID has no room for {}", mode.name),
                       "list fewer modes, or serve a file with an extension block",
                       "after the first mode it holds two more, and any established timings"});
  }
  return modes;
}

bool offers_ycbcr(const config::Monitor& display) {
  const auto& bytes = display.bytes;
  return bytes.size() > block_size && bytes[block_size] == 0x02 &&
         (bytes[block_size + 3] & 0x30) != 0;
}

std::vector<config::Mode> files_modes(const config::Config& config, const config::Monitor& display,
                                      const family::Band& band, Diagnostics& diagnostics) {
  if (display.bytes.size() > most_served_bytes) {
    diagnostics.error({config.file, "/edid", Code::bad_edid,
                       fmt::format("this EDID has {} bytes, and a receiver serves up to {}",
                                   display.bytes.size(), most_served_bytes),
                       "give a list of its modes instead"});
  }
  if (display.is_hdmi && config.has_hdmi() && offers_ycbcr(display)) {
    diagnostics.warn({config.file, "/edid", Code::hdmi_link,
                      "this EDID offers YCbCr, which the receiver would pass on as if it were RGB",
                      "set the computer to RGB, or give a list of its modes instead"});
  }
  if (display.is_hdmi && !config.has_hdmi()) {
    diagnostics.warn({config.file, "/edid", Code::hdmi_link,
                      "this EDID says HDMI, so a computer will send data islands, which a DVI "
                      "receiver takes for pixels",
                      R"(write "link": "hdmi", or give a list of its modes instead)"});
  }
  std::vector<config::Mode> followed;
  std::vector<config::Mode> missed;
  for (const auto& mode : display.modes) (is_in(band, mode) ? followed : missed).push_back(mode);
  if (display.preferred && !display.lists(*display.preferred))
    missed.insert(missed.begin(), *display.preferred);
  if (!missed.empty()) {
    diagnostics.warn({config.file, "/edid", Code::clock_out_of_reach, outside_band(missed, band),
                      "set the computer to another of its modes, or give a list of modes instead"});
  }
  return followed;
}

}  // namespace

std::vector<config::Mode> edid_modes(const config::Config& config, const family::Band& band,
                                     Diagnostics& diagnostics) {
  const config::Receiver& receiver = config.receiver;
  if (receiver.edid_file) return files_modes(config, *receiver.edid_file, band, diagnostics);
  return (receiver.edid_modes.empty() ? chosen_modes : listed_modes)(config, band, diagnostics);
}

Module edid_module(const config::Config& config, const std::vector<config::Mode>& modes) {
  const Bytes edid = edid_of(config, modes);
  Parameters parameters{{"CLK_SYS_KHZ", kilohertz(config.system_clock)},
                        {"EXTENDED", flag(edid.size() == most_served_bytes)}};
  for (std::size_t row = 0; row < edid.size() / 16; ++row) {
    parameters[fmt::format("ROW_{}", row)] =
        fmt::format("128'h{:02X}", fmt::join(edid_row(edid, row), "_"));
  }
  return {"edid", parameters};
}

Document edid_text(const config::Config& config, const std::vector<config::Mode>& modes) {
  const Bytes edid = edid_of(config, modes);
  nlohmann::json rows;
  for (std::size_t row = 0; row < edid.size() / 16; ++row) {
    rows.push_back(fmt::format("{:02x}", fmt::join(edid_row(edid, row), " ")));
  }
  return {"_edid.hex", {"templates/chips/tfp201/edid.hex.mustache", {{"rows", rows}}}};
}

}  // namespace tfpgen::chip::tfp201
