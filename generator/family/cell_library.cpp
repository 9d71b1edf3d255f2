#include "family/cell_library.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "support/text.hpp"

namespace tfpgen::family {

std::optional<std::string> CellLibrary::pad_port(const Cell& cell) const {
  for (const PadCell& pad : pads) {
    const std::string_view type = pad.type;
    if (type.ends_with('*') ? cell.type.starts_with(type.substr(0, type.size() - 1))
                            : cell.type == type) {
      return pad.port;
    }
  }
  return std::nullopt;
}

// "BEL" is what packing alone leaves.
std::string CellLibrary::pad_site(const Cell& cell) const {
  return pad_port(cell) ? cell.text("NEXTPNR_BEL", cell.text("BEL")) : "";
}

// The two sites differ by one in their last letter or digit.
std::string CellLibrary::other_leg(std::string_view site) const {
  for (const auto& leg : true_legs) {
    if (!site.ends_with(leg)) continue;
    std::string other(site);
    ++other.back();
    return other;
  }
  return "";
}

std::vector<std::string> CellLibrary::stray_pad_assertions() const {
  std::vector<std::string> commands;
  for (const PadCell& pad : pads) {
    commands.push_back(fmt::format("select -assert-none t:{}", pad.type));
    if (!pad.port.empty()) commands.back() += fmt::format(" x:* %a %x:+[{}] %d", pad.port);
  }
  return commands;
}

std::string CellLibrary::plain_net_name(std::string_view name) const {
  std::string plain(name);
  for (const auto& mark : marks.buffered) plain = replace_all(plain, mark, "");
  return plain;
}

Sense CellLibrary::sense_of(const Cell& cell, std::string_view input,
                            std::string_view output) const {
  if (buffer_delay(cell)) return {true, false};
  const Lut* logic = routed_lut(cell);
  if (logic == nullptr || output != logic->output) return {};
  const auto index = std::ranges::find(logic->inputs, input) - logic->inputs.begin();
  if (index == std::ssize(logic->inputs)) return {};
  const long table = cell.number(logic->table);
  Sense sense{false, false};
  for (int row = 0; row < 16; ++row) {
    const long change = (table >> (row | 1 << index) & 1) - (table >> row & 1);
    sense.same |= change > 0;
    sense.opposite |= change < 0;
  }
  return sense;
}

}  // namespace tfpgen::family
