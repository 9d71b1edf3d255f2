#include "image/animation.hpp"

#include <zlib.h>

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace tfpgen::image {
namespace {

constexpr std::size_t signature_bytes = 8;
constexpr std::size_t header_end = signature_bytes + 25;  // of the IHDR chunk

std::string big_endian(std::size_t value, int bytes = 4) {
  std::string text;
  while (bytes-- > 0) text += static_cast<char>(value >> (8 * bytes) & 0xFF);
  return text;
}

// `content` starts with the chunk's type.
std::string chunk(const std::string& content) {
  const auto* bytes = static_cast<const Bytef*>(static_cast<const void*>(content.data()));
  return big_endian(content.size() - 4) + content + big_endian(crc32_z(0, bytes, content.size()));
}

std::string compressed_pixels(std::string_view png) {
  std::string pixels;
  for (png.remove_prefix(signature_bytes); !png.empty();) {
    std::size_t length = 0;
    for (const unsigned char byte : png.substr(0, 4)) length = length << 8 | byte;
    if (png.substr(4, 4) == "IDAT") pixels += png.substr(8, length);
    png.remove_prefix(length + 12);
  }
  return pixels;
}

}  // namespace

std::string encode_animation(const std::vector<std::string_view>& frames, double hertz) {
  // Browsers slow a frame of 10 ms or less to 100 ms.
  const std::string delay =
      big_endian(100, 2) + big_endian(std::lround(100 * std::clamp(hertz, 0.01, 90.0)), 2);
  const std::string size(frames.front().substr(signature_bytes + 8, 8));
  std::string file(frames.front().substr(0, header_end));
  file += chunk("acTL" + big_endian(frames.size()) + big_endian(0));
  const std::string whole_frame = size + big_endian(0) + big_endian(0) + delay + big_endian(0, 2);
  std::size_t sequence = 0;
  for (const std::string_view frame : frames) {
    const bool is_first = sequence == 0;
    file += chunk("fcTL" + big_endian(sequence++) + whole_frame);
    file += chunk((is_first ? "IDAT" : "fdAT" + big_endian(sequence++)) + compressed_pixels(frame));
  }
  return file + chunk("IEND");
}

}  // namespace tfpgen::image
