#include "check/wav.hpp"

namespace tfpgen::check {

std::string encode_wav(std::span<const model::hdmi::Sample> samples, int rate) {
  constexpr int frame_bytes = 6;
  const std::int64_t size = frame_bytes * std::ssize(samples);
  std::string bytes = "RIFF";
  const auto put = [&](std::int64_t value, int count) {
    for (int byte = 0; byte < count; ++byte) bytes += static_cast<char>(value >> 8 * byte);
  };
  put(36 + size, 4);
  bytes += "WAVEfmt ";
  put(16, 4);
  put(1, 2);  // PCM
  put(2, 2);  // channels
  put(rate, 4);
  put(std::int64_t{frame_bytes} * rate, 4);
  put(frame_bytes, 2);
  put(24, 2);
  bytes += "data";
  put(size, 4);
  for (const auto& [left, right] : samples) {
    put(left, 3);
    put(right, 3);
  }
  return bytes;
}

}  // namespace tfpgen::check
