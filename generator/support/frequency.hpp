#pragma once

#include <compare>
#include <cstdint>
#include <string>

namespace tfpgen {

// An exact ratio of hertz, so that a chain of dividers loses nothing.
class Frequency {
 public:
  constexpr Frequency() = default;
  static Frequency hz(std::int64_t numerator, std::int64_t denominator = 1);
  static Frequency from_mhz(double megahertz);  // to the nearest hertz

  [[nodiscard]] Frequency scaled(std::int64_t times, std::int64_t over = 1) const;
  [[nodiscard]] double in_hz() const;
  [[nodiscard]] double in_mhz() const { return in_hz() / 1e6; }
  [[nodiscard]] double period_ns() const { return 1e9 / in_hz(); }
  [[nodiscard]] std::string text() const;  // "25.175 MHz"

  bool operator==(const Frequency&) const = default;
  std::strong_ordering operator<=>(const Frequency& other) const;

 private:
  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;
};

}  // namespace tfpgen
