#include "emit/edid.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>
#include <span>

#include "emit/verilog.hpp"
#include "plan/receiver.hpp"

namespace tfpgen::emit {
namespace {

using Bytes = std::vector<unsigned>;

constexpr std::size_t descriptor_size = 18;

void append(Bytes& bytes, const Bytes& more) {
  bytes.insert(bytes.end(), more.begin(), more.end());
}

Bytes fixed_header() {
  Bytes bytes{0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00};
  append(bytes,
         {0x50, 0xD0, 0x01, 0x02, 0, 0, 0, 0});  // maker "TFP", product 0201, no serial number
  append(bytes, {0xFF, 2026 - 1990, 1, 4});      // model year; version
  append(bytes, {0xA1, 0, 0, 120});              // 8 bits a colour on DVI; no fixed size; gamma 2.2
  append(bytes, {0x06});                         // sRGB; the preferred mode is native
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

Bytes edid_of(const plan::Design& design) {
  unsigned established = 0;
  Bytes descriptors;
  for (const auto& mode : design.edid_modes) {
    const unsigned bit = plan::established_timing(mode);
    established |= bit;
    if (bit == 0 || descriptors.empty()) append(descriptors, timing_descriptor(mode));
  }
  append(descriptors, name_descriptor(design.config.part.title));
  while (descriptors.size() < 4 * descriptor_size) append(descriptors, unused_descriptor());

  Bytes bytes = fixed_header();
  append(bytes, {established >> 8, established & 0xFF, 0});
  append(bytes, Bytes(16, 0x01));  // no standard timings
  append(bytes, descriptors);
  append(bytes, {0});  // no extension
  append(bytes, {-std::accumulate(bytes.begin(), bytes.end(), 0U) & 0xFF});
  return bytes;
}

std::span<const unsigned> edid_row(const Bytes& edid, std::size_t row) {
  return std::span(edid).subspan(16 * row, 16);
}

}  // namespace

File edid_module(const plan::Design& design) {
  const Bytes edid = edid_of(design);
  Parameters parameters{{"CLK_SYS_KHZ", kilohertz(design.config.system_clock)}};
  for (std::size_t row = 0; row < edid.size() / 16; ++row) {
    parameters[fmt::format("ROW_{}", row)] =
        fmt::format("128'h{:02X}", fmt::join(edid_row(edid, row), "_"));
  }
  return module_file("templates/chips/tfp201/tfpgen_edid.v", design.config.name, parameters);
}

File edid_text(const plan::Design& design) {
  const Bytes edid = edid_of(design);
  std::string text;
  for (std::size_t row = 0; row < edid.size() / 16; ++row) {
    text += fmt::format("{:02x}\n", fmt::join(edid_row(edid, row), " "));
  }
  return {design.module("edid.hex"), text};
}

}  // namespace tfpgen::emit
