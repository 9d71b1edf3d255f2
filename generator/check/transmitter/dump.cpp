#include "check/transmitter/dump.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tfpgen::check::tx {
namespace {

std::optional<std::uint32_t> register_value(const model::RegisterValues& values,
                                            const config::Register& one) {
  std::uint32_t value = 0;
  for (int index = 0; index < one.bytes; ++index) {
    const auto byte = values.find(one.address + index);
    if (byte == values.end()) return std::nullopt;
    value |= std::uint32_t{byte->second} << 8 * index;
  }
  return value;
}

bool has_ids(const model::RegisterValues& values, const config::Part& part, int device_id) {
  const config::Field* vendor = part.find_field("VEN_ID");
  return vendor != nullptr && pasted_field(values, part, "VEN_ID") == vendor->reset &&
         pasted_field(values, part, "DEV_ID") == device_id;
}

}  // namespace

std::optional<int> pasted_field(const model::RegisterValues& values, const config::Part& part,
                                std::string_view name) {
  for (const config::Register& one : part.registers) {
    const auto field = std::ranges::find(one.fields, name, &config::Field::name);
    const auto value = register_value(values, one);
    if (field != one.fields.end() && value)
      return static_cast<int>((*value & field->mask()) >> field->low_bit);
  }
  return std::nullopt;
}

std::optional<std::string> part_of_dump(const model::RegisterValues& values,
                                        const config::Config& config) {
  if (!pasted_field(values, config.part, "DEV_ID")) return std::nullopt;
  if (has_ids(values, config.part, config.device_id)) return config.part.name;
  for (const config::Part& part : config::built_in_parts()) {
    if (has_ids(values, part, part.device_id)) return part.name;
  }
  return std::nullopt;
}

std::optional<DumpFault> dump_fault(const model::RegisterValues& values, int address,
                                    const config::Config& config) {
  const config::Part& part = config.part;
  const auto vendor = pasted_field(values, part, "VEN_ID");
  const auto device = pasted_field(values, part, "DEV_ID");
  if (const auto maker = part_of_dump(values, config); vendor && device && maker != part.name) {
    return DumpFault{fmt::format("this chip has vendor {:04X} and device {:04X}, so it is no {}",
                                 *vendor, *device, part.title),
                     maker ? fmt::format(R"(write "part": "{}" in the config)", *maker)
                           : "dump the transmitter's own address, which i2cdetect shows"};
  }
  if (address == config.i2c_address()) return std::nullopt;
  const int strap = address - part.i2c_base_address;
  return DumpFault{fmt::format("this chip is at 0x{:02X}, and the config's at 0x{:02X}", address,
                               config.i2c_address()),
                   strap >= 0 && strap <= part.max_address_strap
                       ? fmt::format(R"(write "i2c_address_strap": {} in the config)", strap)
                       : "no strap gives that address; paste the dump without its command"};
}

std::vector<model::RegisterWrite> loading_writes(const model::RegisterValues& values,
                                                 const config::Part& part) {
  std::vector<model::RegisterWrite> writes;
  for (const config::Register& one : part.registers) {
    if (std::ranges::count(one.fields, config::Access::read_write, &config::Field::access) == 0)
      continue;
    for (auto byte = values.lower_bound(one.address);
         byte != values.lower_bound(one.address + one.bytes); ++byte)
      writes.push_back({static_cast<std::uint8_t>(byte->first), byte->second});
  }
  return writes;
}

std::vector<std::string> decoded_fields(const model::RegisterValues& values,
                                        const config::Part& part) {
  std::vector<std::string> lines;
  for (const config::Register& one : part.registers) {
    const auto value = register_value(values, one);
    if (!value || one.reserved()) continue;
    const std::string heading =
        fmt::format("0x{:02X} {} = 0x{:0{}X}", one.address, one.name, *value, 2 * one.bytes);
    lines.push_back(heading);
    for (const config::Field& field : one.fields) {
      if (field.reserved()) continue;
      const std::uint32_t bits = (*value & field.mask()) >> field.low_bit;
      if (field.access == config::Access::constant && one.fields.size() == 1) continue;
      lines.push_back(
          fmt::format("       {:<14} {}", fmt::format("{} = {}", field.name, bits), field.about));
    }
  }
  if (!lines.empty()) lines.insert(lines.begin(), "# the real chip's registers, as pasted");
  return lines;
}

}  // namespace tfpgen::check::tx
