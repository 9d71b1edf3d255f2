#include "config/part_number.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "support/text.hpp"

namespace tfpgen::config {
namespace {

std::string letters_and_digits(std::string_view text) {
  std::string kept = upper_case(text);
  std::erase_if(kept, [](unsigned char c) { return std::isalnum(c) == 0; });
  return kept;
}

Value* loose_member(Value& object, std::string_view key) {
  for (Value& member : object.children) {
    if (lower_case(trimmed(member.key)) == key && member.given()) return &member;
  }
  return nullptr;
}

// A temperature grade and a reel's size may follow the code.
std::string package_at_start(const Family& family, const std::string& text) {
  std::map<std::string, std::string> codes = family.package_codes;
  for (const std::string& name : family.packages_without_pll) codes[upper_case(name)] = name;
  for (const Device& device : family.devices) {
    for (const std::string& name : device.packages) codes[upper_case(name)] = name;
  }
  std::string longest;
  for (const auto& [code, name] : codes) {
    if (text.starts_with(code) && text.find_first_of("0123456789", code.size()) != code.size())
      longest = name;
  }
  return longest;
}

struct PartNumber {
  std::string device;
  std::string speed;
  std::string package;
};

std::optional<PartNumber> parse_part_number(const Family& family, const std::string& text) {
  std::vector<std::string> devices = family.devices_without_pll;
  for (const Device& device : family.devices) devices.push_back(device.name);
  for (const std::string& device : devices) {
    const std::string marking = letters_and_digits(family.marking(device));
    if (!text.starts_with(marking)) continue;
    const std::string rest = text.substr(marking.size());
    const std::size_t grade = std::min(rest.find_first_not_of("0123456789"), rest.size());
    PartNumber part{device, rest.substr(0, grade), package_at_start(family, rest.substr(grade))};
    // Some makers put the grade last.
    for (const Device& any : family.devices) {
      for (const std::string& speed : any.speeds) {
        if (grade == 0 && speed.size() > 1 && rest.ends_with(letters_and_digits(speed)))
          part.speed = speed;
      }
    }
    if (!part.package.empty() || grade == rest.size()) return part;
  }
  return std::nullopt;
}

void imply_key(Value& board, const Value& number, const std::string& key, const std::string& text,
               Report& report) {
  if (text.empty()) return;
  const Value* own = loose_member(board, key);
  if (own == nullptr) {
    board.children.push_back({Value::Kind::text, number.file, number.pointer, key, text});
  } else if (letters_and_digits(own->text) != letters_and_digits(text)) {
    report.error(*own, Code::conflict,
                 fmt::format("{} has {} {}, not {}", number.shown(), key, text, own->shown()),
                 "remove this key");
  }
}

}  // namespace

void expand_part_number(const std::vector<Family>& families, Value& board, Report& report) {
  for (const Family& family : families) {
    if (Value* package = loose_member(board, "package")) {
      const std::string name = package_at_start(family, letters_and_digits(package->text));
      if (!name.empty() && upper_case(name) != upper_case(package->text)) package->text = name;
    }
    Value* device = loose_member(board, "device");
    const auto part = device != nullptr
                          ? parse_part_number(family, letters_and_digits(device->text))
                          : std::nullopt;
    if (!part) continue;
    const Value number = *device;
    device->text = part->device;
    imply_key(board, number, "package", part->package, report);
    imply_key(board, number, "speed", part->speed, report);
  }
}

}  // namespace tfpgen::config
