#include <algorithm>
#include <array>

#include "image/png.hpp"

namespace tfpgen::image {
namespace {

struct Size {
  int width;
  int height;
};

struct Span {
  int first;
  int end;
};

int scale(int length, int numerator, int denominator) {
  const std::int64_t rounded = (std::int64_t{length} * numerator + denominator / 2) / denominator;
  return std::max(1, static_cast<int>(rounded));
}

Size shown_size(const Image& image, int width, int height) {
  if (image.width <= width && image.height <= height) return {image.width, image.height};
  if (std::int64_t{image.width} * height >= std::int64_t{image.height} * width) {
    return {width, scale(image.height, width, image.width)};
  }
  return {scale(image.width, height, image.height), height};
}

// The source pixels behind shown pixel `index`; at least one, as pictures are never enlarged.
Span source_span(std::int64_t index, int source, int shown) {
  return {static_cast<int>(index * source / shown), static_cast<int>((index + 1) * source / shown)};
}

std::uint32_t average(const Image& image, Span columns, Span rows) {
  std::array<std::uint64_t, 3> sums{};
  for (int y = rows.first; y < rows.end; ++y) {
    for (int x = columns.first; x < columns.end; ++x) {
      const std::uint32_t pixel = image.pixels[static_cast<std::size_t>(y) * image.width + x];
      for (int channel = 0; channel < 3; ++channel) sums[channel] += pixel >> 8 * channel & 0xFF;
    }
  }
  const int count = (columns.end - columns.first) * (rows.end - rows.first);
  std::uint32_t pixel = 0;
  for (int channel = 0; channel < 3; ++channel)
    pixel |= (sums[channel] + count / 2) / count << 8 * channel;
  return pixel;
}

}  // namespace

Image fitted(const Image& image, int width, int height) {
  Image screen{width, height, std::vector<std::uint32_t>(static_cast<std::size_t>(width) * height)};
  const Size shown = shown_size(image, width, height);
  const int left = (width - shown.width) / 2;
  const int top = (height - shown.height) / 2;
  for (int y = 0; y < shown.height; ++y) {
    const Span rows = source_span(y, image.height, shown.height);
    for (int x = 0; x < shown.width; ++x) {
      screen.pixels[static_cast<std::size_t>(top + y) * width + left + x] =
          average(image, source_span(x, image.width, shown.width), rows);
    }
  }
  return screen;
}

}  // namespace tfpgen::image
