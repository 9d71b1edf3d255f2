#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace tfpgen::image {

// What read_png accepts. An 8K picture has 33 million pixels.
inline constexpr std::size_t max_png_bytes = std::size_t{128} << 20;
inline constexpr std::uint32_t max_side = 16384;
inline constexpr std::uint32_t max_pixels = 64'000'000;

struct Image {
  int width = 0;
  int height = 0;
  std::vector<std::uint32_t> pixels;  // 0xRRGGBB, row by row from the top

  bool operator==(const Image&) const = default;
};

// Any colour type, depth or interlace; transparency is laid over black. Fails as bad input.
Image read_png(const std::filesystem::path& file);

// 8-bit RGB, not interlaced. Equal images give equal bytes.
std::string encode_png(const Image& image);

// `image` on a screen of the given size: unchanged if it is that size, centred on black if it is
// smaller, and scaled down to fit, keeping its shape, if it is larger.
Image fitted(const Image& image, int width, int height);

}  // namespace tfpgen::image
