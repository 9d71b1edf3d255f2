#include "check/wav.hpp"

#include <algorithm>

namespace tfpgen::check {
namespace {

constexpr int wav_header_bytes = 44;
constexpr int frame_bytes = 6;

}  // namespace

std::string encode_wav(std::span<const model::hdmi::Sample> samples, int rate) {
  const std::int64_t size = frame_bytes * std::ssize(samples);
  std::string bytes = "RIFF";
  const auto put = [&](std::int64_t value, int count) {
    for (int byte = 0; byte < count; ++byte) bytes += static_cast<char>(value >> 8 * byte);
  };
  put(wav_header_bytes - 8 + size, 4);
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

std::optional<std::size_t> first_difference(std::string_view wav, std::string_view other) {
  const std::size_t size = std::min(wav.size(), other.size());
  for (std::size_t index = wav_header_bytes; index < size; ++index) {
    if (wav[index] != other[index]) return (index - wav_header_bytes) / frame_bytes;
  }
  return std::nullopt;
}

}  // namespace tfpgen::check
