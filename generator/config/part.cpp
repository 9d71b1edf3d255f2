#include "config/part.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>

#include "support/resources.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

using nlohmann::json;
using Descriptions = std::map<std::string, json>;

std::uint32_t from_hex(const std::string& digits) {
  return static_cast<std::uint32_t>(std::stoul(digits, nullptr, 16));
}

Access access_named(const std::string& name) {
  static const std::map<std::string, Access> kinds = {
      {"constant", Access::constant},
      {"status", Access::status},
      {"read_write", Access::read_write},
      {"write_1_to_set", Access::write_1_to_set},
      {"write_1_to_clear", Access::write_1_to_clear}};
  return kinds.at(name);
}

Field read_field(const std::string& name, const json& description) {
  const auto bits = split(description.at("bits").get<std::string>(), ':');
  const int low_bit = std::stoi(bits.back());
  return {.name = name,
          .low_bit = low_bit,
          .width = std::stoi(bits.front()) - low_bit + 1,
          .access = access_named(description.value("access", "read_write")),
          .reset = from_hex(description.value("reset", "0")),
          .about = description.value("about", "")};
}

Register read_register(const std::string& name, const json& description) {
  Register result{.name = name,
                  .address = static_cast<int>(from_hex(description.at("address"))),
                  .bytes = description.value("bytes", 1)};
  for (const auto& field : description.at("fields").items()) {
    result.fields.push_back(read_field(field.key(), field.value()));
  }
  std::ranges::sort(result.fields, std::greater{}, &Field::low_bit);
  return result;
}

Part read_part(const std::string& name, const json& description) {
  const json i2c = description.value("i2c", json::object());
  const json registers = description.value("registers", json::object());
  const auto& features = description.at("features");
  Part part{.name = name,
            .title = description.at("title"),
            .summary = description.at("summary"),
            .chip = description.at("chip"),
            .i2c_base_address = static_cast<int>(from_hex(i2c.value("base_address", "0"))),
            .max_address_strap = i2c.value("max_address_strap", 0),
            .has_as_printed = description.contains("as_printed"),
            .has_strap_deskew = features.value("strap_deskew", false),
            .has_strap_ctl = features.value("strap_ctl", false),
            .hdcp_by_default = features.value("hdcp_by_default", false),
            .sends_ctl3 = features.value("sends_ctl3", false),
            .strap_msen_inverted = features.value("strap_msen_inverted", false),
            .regenerates_syncs = features.value("regenerates_syncs", false)};
  for (const auto& [mode, times] : description.at("bus_timing").items()) {
    part.bus_timing[mode] = {times.at("setup"), times.at("hold")};
  }
  for (const auto& entry : registers.items()) {
    part.registers.push_back(read_register(entry.key(), entry.value()));
  }
  std::ranges::sort(part.registers, {}, &Register::address);
  if (const auto* id = part.find_field("DEV_ID")) {
    part.device_id = static_cast<std::uint16_t>(id->reset);
  }
  if (const auto* deskew = part.find_field("CKINDSK")) part.deskew_bits = deskew->width;
  part.has_de_generator = part.find_field("DE_GEN") != nullptr;
  return part;
}

// A description is a JSON merge patch (RFC 7396) on the one that it extends. Misprints belong to
// one document, so a part's own "as_printed" replaces the inherited one whole.
json with_inherited(const Descriptions& all, const std::string& name) {
  std::vector<const json*> lineage = {&all.at(name)};
  while (lineage.front()->contains("extends")) {
    lineage.insert(lineage.begin(), &all.at(lineage.front()->at("extends")));
  }
  json whole = json::object();
  for (const auto* patch : lineage) {
    if (patch->contains("as_printed")) whole.erase("as_printed");
    whole.merge_patch(*patch);
  }
  return whole;
}

std::vector<Part> load_parts(Datasheet datasheet) {
  Descriptions all;
  for (const auto& file : resources_in("templates/chips/")) {
    const std::filesystem::path path = file.path;
    if (path.extension() != ".json") continue;
    json& description = all[path.stem().string()] = json::parse(file.text);
    description["chip"] = path.parent_path().filename().string();
  }
  std::vector<Part> parts;
  for (const auto& entry : all) {
    auto description = with_inherited(all, entry.first);
    if (datasheet == Datasheet::as_printed) {
      description.merge_patch(description.value("as_printed", json::object()));
    }
    parts.push_back(read_part(entry.first, description));
  }
  return parts;
}

}  // namespace

std::uint32_t Register::reset() const {
  std::uint32_t value = 0;
  for (const auto& field : fields) value |= field.reset << field.low_bit;
  return value;
}

const Field* Part::find_field(std::string_view field_name) const {
  for (const auto& entry : registers) {
    const auto found = std::ranges::find(entry.fields, field_name, &Field::name);
    if (found != entry.fields.end()) return &*found;
  }
  return nullptr;
}

std::vector<Part> built_in_parts(Datasheet datasheet) {
  if (datasheet == Datasheet::as_printed) {
    static const auto as_printed = load_parts(Datasheet::as_printed);
    return as_printed;
  }
  static const auto corrected = load_parts(Datasheet::corrected);
  return corrected;
}

}  // namespace tfpgen::config
