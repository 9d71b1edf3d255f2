#include "config/chip_keys.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tfpgen::config {

void Reading::refuse(const std::string& key, const std::string& why,
                     const std::string& help) const {
  const Value& value = root[key];
  if (!value.usable() || root["part"].rejected()) return;
  report.error(value, Code::not_applicable,
               fmt::format("{}: {} does not apply to the {}: {}", key, value.shown(),
                           config.part.title, why),
               help);
}

std::vector<KeyGroup> key_groups(const std::vector<const ChipKeys*>& chips) {
  std::vector<KeyGroup> groups;
  for (const ChipKeys* chip : chips) {
    for (KeyGroup& group : chip->keys()) {
      if (std::ranges::count(groups, group.owners, &KeyGroup::owners) == 0)
        groups.push_back(std::move(group));
    }
  }
  return groups;
}

}  // namespace tfpgen::config
