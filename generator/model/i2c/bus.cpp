#include "model/i2c/bus.hpp"

#include "model/wording.hpp"

namespace tfpgen::model {

std::string I2cBusName::command(int address, const RegisterWrite& write) const {
  const bool has_spaces = name.find(' ') != std::string::npos;
  std::string text = is_u_boots ? "i2c mw" : "i2cset -y " + (has_spaces ? "'" + name + "'" : name);
  for (const int number : {address, int{write.sub_address}, int{write.value}})
    text += " " + lower_hex(number, 2).substr(is_u_boots ? 2 : 0);
  return text;
}

}  // namespace tfpgen::model
