// Small pieces of the model's messages.
#pragma once

#include <string>
#include <vector>

namespace tfpgen::model {

std::string hex(unsigned value, int digits);        // "0xBF"
std::string lower_hex(unsigned value, int digits);  // "0xbf", as i2c-tools prints
std::string lane_name(int lane);                    // "lane 1 (green)"
std::string spaced(const std::vector<std::string>& words);

}  // namespace tfpgen::model
