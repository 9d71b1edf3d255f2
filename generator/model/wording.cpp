#include "model/wording.hpp"

#include <array>
#include <string_view>

namespace tfpgen::model {
namespace {

std::string spell(unsigned value, int digits, std::string_view alphabet) {
  std::string text = "0x";
  for (int digit = digits - 1; digit >= 0; --digit) text += alphabet[value >> (4 * digit) & 15];
  return text;
}

}  // namespace

std::string hex(unsigned value, int digits) { return spell(value, digits, "0123456789ABCDEF"); }

std::string lower_hex(unsigned value, int digits) {
  return spell(value, digits, "0123456789abcdef");
}

std::string lane_name(int lane) {
  constexpr std::array<const char*, 4> lane_names = {"blue", "green", "red", "clock"};
  return "lane " + std::to_string(lane) + " (" + lane_names.at(lane) + ")";
}

std::string spaced(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) text += (text.empty() ? "" : " ") + word;
  return text;
}

}  // namespace tfpgen::model
