#include "chip/transmitter/register_values.hpp"

#include <algorithm>
#include <map>

namespace tfpgen::chip {
namespace {

using config::Config;
using config::Part;
using config::Register;

// A field's name to its value. A field that the part lacks is passed over.
using Settings = std::map<std::string, int>;

Settings link_settings(const Config& config) {
  return {{"PD", 1},
          {"TDIS", 0},
          {"BSEL", config.bus_width == 24 ? 1 : 0},
          {"EDGE", config.edge == config::Edge::rising ? 1 : 0},
          {"FMT", config.format.code},
          {"RGBF", config.format.limited ? 1 : 0},
          {"VIDOUT", 0}};
}

Settings deskew_settings(const Config& config) {
  if (!config.deskew) return {};
  return {{"DKEN", 1}, {"DK", deskew_code(config)}, {"CKINDSK", deskew_code(config)}};
}

Settings de_settings(const config::Mode& mode) {
  const int delay = mode.horizontal.sync + mode.horizontal.back;
  return {{"DE_GEN", 1},
          {"HS_POL", mode.horizontal.sync_positive ? 1 : 0},
          {"VS_POL", mode.vertical.sync_positive ? 1 : 0},
          {"DE_DLY", delay % 256},
          {"DE_DLY_8", delay / 256},
          {"DE_CNT", mode.horizontal.active},
          {"DE_TOP", mode.vertical.sync + mode.vertical.back},
          {"DE_LIN", mode.vertical.active}};
}

Settings reset_settings(const Config& config) {
  Settings settings = {{"DEV_ID", config.device_id}};
  if (config.de_generator) settings.merge(de_settings(config.mode));
  if (config.start_enabled) {
    settings.merge(link_settings(config));
    settings.merge(deskew_settings(config));
  }
  return settings;
}

bool fits(const Part& part, const Settings& settings) {
  return std::ranges::all_of(settings, [&](const auto& setting) {
    const auto* field = part.find_field(setting.first);
    return field != nullptr && setting.second < (1 << field->width);
  });
}

std::uint32_t value_with(const Register& entry, const Settings& settings) {
  std::uint32_t value = entry.reset();
  for (const auto& field : entry.fields) {
    const auto setting = settings.find(field.name);
    if (setting == settings.end()) continue;
    const auto bits = static_cast<std::uint32_t>(setting->second) << field.low_bit;
    value = (value & ~field.mask()) | (bits & field.mask());
  }
  return value;
}

std::uint8_t byte_of(std::uint32_t value, int index) {
  return static_cast<std::uint8_t>(value >> (8 * index));
}

void place(RegisterImage& image, const Register& entry, std::uint32_t value) {
  for (int index = 0; index < entry.bytes; ++index) {
    image.at(entry.address + index) = byte_of(value, index);
  }
}

// Every byte of each register that holds one of the settings.
void add_writes(std::vector<RegisterWrite>& writes, const Part& part, const Settings& settings) {
  const auto is_set = [&](const auto& field) { return settings.contains(field.name); };
  for (const auto& entry : part.registers) {
    if (std::ranges::none_of(entry.fields, is_set)) continue;
    const auto value = value_with(entry, settings);
    for (int index = 0; index < entry.bytes; ++index) {
      writes.push_back({entry.address + index, byte_of(value, index), entry.name});
    }
  }
}

}  // namespace

RegisterImage reset_image(const Config& config) {
  const auto settings = reset_settings(config);
  RegisterImage image{};
  for (const auto& entry : config.part.registers) place(image, entry, value_with(entry, settings));
  return image;
}

RegisterImage stored_bits(const Part& part) {
  RegisterImage image{};
  for (const auto& entry : part.registers) {
    std::uint32_t bits = 0;
    for (const auto& field : entry.fields) {
      if (field.access == config::Access::read_write) bits |= field.mask();
    }
    place(image, entry, bits);
  }
  return image;
}

std::vector<RegisterWrite> mode_writes(const Config& config) {
  auto writes = config.de_generator ? de_generator_writes(config) : std::vector<RegisterWrite>{};
  add_writes(writes, config.part, deskew_settings(config));
  auto link = link_settings(config);
  // DSEL does nothing here, but the same firmware may drive a real chip (datasheet, Table 1).
  if (config.low_swing()) {
    link["DSEL"] = config.differential_clock == (config.bus_width == 24) ? 1 : 0;
  }
  add_writes(writes, config.part, link);
  return writes;
}

std::vector<RegisterWrite> de_generator_writes(const Config& config) {
  const auto settings = de_settings(config.mode);
  std::vector<RegisterWrite> writes;
  if (!config.mode.interlaced && fits(config.part, settings))
    add_writes(writes, config.part, settings);
  return writes;
}

int deskew_code(const Config& config) { return config.deskew.value_or(0) + config.part.no_shift(); }

}  // namespace tfpgen::chip
