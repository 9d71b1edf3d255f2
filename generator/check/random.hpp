#pragma once

#include <cstdint>

namespace tfpgen::check {

// SplitMix64: cheap enough to call on every clock, and the same on every platform.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t bits() {
    std::uint64_t value = state_ += 0x9E3779B97F4A7C15;
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
    value = (value ^ value >> 27) * 0x94D049BB133111EB;
    return value ^ value >> 31;
  }

  std::uint32_t word() { return static_cast<std::uint32_t>(bits()); }
  std::uint8_t byte() { return static_cast<std::uint8_t>(bits()); }

  // Both ends included.
  int between(int low, int high) { return low + static_cast<int>(bits() % (high - low + 1)); }
  bool one_in(int count) { return bits() % count == 0; }

 private:
  std::uint64_t state_;
};

}  // namespace tfpgen::check
