#include "chip/transmitter/register_documents.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "chip/transmitter/register_values.hpp"
#include "support/text.hpp"

namespace tfpgen::chip {
namespace {

using config::Access;
using config::Config;
using config::Field;
using config::Register;
using nlohmann::json;

std::string hex(std::uint32_t value, int bytes = 1) {
  return fmt::format("0x{:0{}X}", value, 2 * bytes);
}

std::string_view access_text(Access access) {
  switch (access) {
    case Access::constant:
      return "read";
    case Access::status:
      return "read, live";
    case Access::write_1_to_set:
    case Access::write_1_to_clear:
      return "read, write 1";
    case Access::read_write:
      break;
  }
  return "read, write";
}

std::uint32_t value_in(const RegisterImage& image, const Register& entry) {
  std::uint32_t value = 0;
  for (int index = entry.bytes; index-- > 0;) value = value << 8 | image.at(entry.address + index);
  return value;
}

json field_values(const Field& field, const Register& entry, std::uint32_t reset) {
  const int high_bit = field.low_bit + field.width - 1;
  const auto own_reset = (reset & field.mask()) >> field.low_bit;
  const auto reset_text =
      field.width < 8 ? std::to_string(own_reset) : hex(own_reset, field.width / 8);
  return {{"field", field.name},
          {"bits", field.width == 1 ? std::to_string(high_bit)
                                    : fmt::format("{}:{}", high_bit, field.low_bit)},
          {"mask", hex(field.mask(), entry.bytes)},
          {"shift", field.low_bit},
          {"access", access_text(field.access)},
          {"field_reset", field.access == Access::status ? "" : reset_text},
          {"about", field.about}};
}

// Without what is reserved.
json register_values(const Config& config) {
  const auto image = reset_image(config);
  json registers = json::array();
  for (const auto& entry : config.part.registers) {
    if (entry.reserved()) continue;
    const auto reset = value_in(image, entry);
    json fields = json::array();
    for (const auto& field : entry.fields) {
      if (!field.reserved()) fields.push_back(field_values(field, entry, reset));
    }
    registers.push_back({{"register", entry.name},
                         {"address", hex(entry.address)},
                         {"bytes", entry.bytes},
                         {"wide", entry.bytes > 1},
                         {"reset", hex(reset, entry.bytes)},
                         {"fields", fields}});
  }
  return registers;
}

json write_values(const std::vector<RegisterWrite>& writes) {
  if (writes.empty()) return nullptr;
  json list = json::array();
  for (const auto& write : writes) {
    list.push_back({{"address", hex(write.address)},
                    {"value", hex(write.value)},
                    {"register", write.register_name}});
  }
  return {{"count", writes.size()}, {"writes", list}};
}

}  // namespace

json register_facts(const Config& config, const RegisterWords& words) {
  const bool starts_dark = config.part.find_field("PD") != nullptr;
  // With `de_generator` they are already among the mode's.
  const auto de_writes =
      config.de_generator ? std::vector<RegisterWrite>{} : de_generator_writes(config);
  return {{"P", upper_case(config.name)},

          {"mode", config.mode.name},
          {"input", words.input},
          {"reset_pin", words.reset_pin},
          {"address_pins", words.address_pins},
          {"starts_dark", starts_dark},
          {"has_i2c", config.has_i2c()},
          {"start_enabled", config.start_enabled},
          {"i2c_address", hex(config.i2c_address())},
          {"base_address", hex(config.part.i2c_base_address)},
          {"address_from_pins", !words.address_pins.empty()},
          {"registers", register_values(config)},
          {"mode_writes", write_values(mode_writes(config))},
          {"de_writes", write_values(de_writes)}};
}

}  // namespace tfpgen::chip
