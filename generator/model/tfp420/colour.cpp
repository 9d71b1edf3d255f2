#include "model/tfp420/colour.hpp"

#include <algorithm>

#include "model/tfp420/format.hpp"

namespace tfpgen::model::tfp420 {
namespace {

constexpr double k_red = 0.299;
constexpr double k_blue = 0.114;
constexpr double k_green = 1 - k_red - k_blue;

struct Matrix {
  int black;
  int luma;
  int red_cr;
  int green_cb;
  int green_cr;
  int blue_cb;
};

constexpr int in_256ths(double gain) { return (static_cast<int>(gain * 512) + 1) / 2; }

constexpr Matrix matrix_for(int black, int luma_steps, int chroma_steps) {
  const double red = 2 * (1 - k_red) * 255 / chroma_steps;
  const double blue = 2 * (1 - k_blue) * 255 / chroma_steps;
  return {black,
          in_256ths(255.0 / luma_steps),
          in_256ths(red),
          in_256ths(blue * k_blue / k_green),
          in_256ths(red * k_red / k_green),
          in_256ths(blue)};
}

constexpr Matrix full_range = matrix_for(0, 255, 255);
constexpr Matrix limited_range = matrix_for(16, 219, 224);

constexpr std::uint32_t clamped(int sum) { return std::clamp(sum >> 8, 0, 255); }

constexpr int byte_at(std::uint32_t word, int shift) {
  return static_cast<int>(word >> shift & 0xFF);
}

}  // namespace

std::uint32_t to_rgb(std::uint32_t components, Format format) {
  const Matrix& k = format.limited ? limited_range : full_range;
  const auto scaled = [&](int shift) {
    return k.luma * (byte_at(components, shift) - k.black) + 128;
  };
  const int y = scaled(8);
  if (is_rgb(format.code)) return join(clamped(scaled(16)), clamped(y), clamped(scaled(0)));
  const int cr = byte_at(components, 16) - 128;
  const int cb = byte_at(components, 0) - 128;
  return join(clamped(y + k.red_cr * cr), clamped(y - k.green_cb * cb - k.green_cr * cr),
              clamped(y + k.blue_cb * cb));
}

std::uint32_t to_components(std::uint32_t rgb, Format format) {
  const auto mix = [rgb](int red, int green, int blue, int rounding, int offset) {
    const int sum = red * byte_at(rgb, 16) + green * byte_at(rgb, 8) + blue * byte_at(rgb, 0);
    return ((sum + rounding) >> 8) + offset;
  };
  if (is_rgb(format.code)) {
    if (!format.limited) return rgb;
    return join(mix(220, 0, 0, 128, 16), mix(0, 220, 0, 128, 16), mix(0, 0, 220, 128, 16));
  }
  if (format.limited) {
    return join(mix(112, -94, -18, 128, 128), mix(66, 129, 25, 128, 16),
                mix(-38, -74, 112, 128, 128));
  }
  // Rounding halves down keeps pure red and blue from reaching 256.
  return join(mix(128, -107, -21, 127, 128), mix(77, 150, 29, 128, 0),
              mix(-43, -85, 128, 127, 128));
}

}  // namespace tfpgen::model::tfp420
