#include "support/frequency.hpp"

#include <cmath>
#include <numeric>

#include "support/text.hpp"

namespace tfpgen {

Frequency Frequency::hz(std::int64_t numerator, std::int64_t denominator) {
  const std::int64_t common = std::gcd(numerator, denominator);
  Frequency result;
  result.numerator_ = numerator / common;
  result.denominator_ = denominator / common;
  return result;
}

Frequency Frequency::from_mhz(double megahertz) { return hz(std::llround(megahertz * 1e6)); }

Frequency Frequency::scaled(std::int64_t times, std::int64_t over) const {
  return hz(numerator_ * times, denominator_ * over);
}

double Frequency::in_hz() const {
  return static_cast<double>(numerator_) / static_cast<double>(denominator_);
}

std::string Frequency::text() const { return decimal(in_mhz(), 4) + " MHz"; }

std::strong_ordering Frequency::operator<=>(const Frequency& other) const {
  __extension__ using Wide = __int128;
  return Wide{numerator_} * other.denominator_ <=> Wide{other.numerator_} * denominator_;
}

}  // namespace tfpgen
