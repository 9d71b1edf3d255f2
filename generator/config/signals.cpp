#include "config/signals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "support/text.hpp"

namespace tfpgen::config {
namespace {

std::string bit_name(const PinKey& signal, int index) {
  return fmt::format("{}[{}]", signal.key, signal.lowest_bit + index);
}

std::vector<Assignment> wires_of(const std::vector<PinKey>& signals, const Value& member) {
  const auto signal = std::ranges::find_if(signals, [&](const PinKey& one) {
    return member.key == one.key || std::ranges::count(one.aliases, member.key) > 0;
  });
  if (signal == signals.end()) return {{member.key, &member}};
  if (signal->width == 1) return {{signal->key, &member}};
  std::vector<Assignment> wires;
  int index = 0;
  for (const auto& item : member.children) wires.push_back({bit_name(*signal, index++), &item});
  return wires;
}

std::multimap<std::string, std::string> labels_of(const Board& board) {
  std::multimap<std::string, std::string> labels(board.signals.begin(), board.signals.end());
  for (const auto& [pin, facts] : board.pins) {
    if (!facts.label.empty()) labels.emplace(facts.label, pin);
  }
  return labels;
}

}  // namespace

void merge_pin_keys(std::vector<PinKey>& all, const std::vector<PinKey>& chips) {
  for (const PinKey& one : chips) {
    auto known = std::ranges::find(all, one.key, &PinKey::key);
    if (known == all.end()) {
      known = all.insert(known, {one.key, one.key, {}, one.description, one.width, one.lowest_bit});
    }
    known->width = std::max(known->width, one.width);
    auto& aliases = known->aliases;
    if (one.name != one.key && std::ranges::count(aliases, one.name) == 0)
      aliases.push_back(one.name);
    aliases.insert(aliases.end(), one.aliases.begin(), one.aliases.end());
  }
}

Shape signals_shape(const std::vector<PinKey>& signals, const TextRule& pin_rule) {
  const Shape pin = Shape::text(pin_rule);
  std::vector<Key> keys;
  for (const auto& signal : signals) {
    if (signal.width == 1) {
      keys.push_back({signal.key, pin, signal.description});
      for (const auto& alias : signal.aliases) keys.push_back({alias, pin, signal.description});
      continue;
    }
    keys.push_back({signal.key, Shape::list(pin, 1, signal.width, true),
                    fmt::format("{} Lowest bit first; null skips a bit.", signal.description)});
    for (int i = 0; i < signal.width; ++i) {
      keys.push_back({bit_name(signal, i), pin, fmt::format("One bit of {}.", signal.key)});
    }
  }
  return Shape::record(std::move(keys));
}

std::vector<Assignment> read_signals(const std::vector<PinKey>& signals, const Value& object,
                                     Report& report) {
  std::vector<Assignment> found;
  for (const auto& member : object.children) {
    if (!member.usable()) continue;
    for (const auto& wire : wires_of(signals, member)) {
      if (!wire.pin->usable()) continue;
      const auto first = std::ranges::find(found, wire.signal, &Assignment::signal);
      if (first == found.end()) {
        found.push_back(wire);
      } else if (first->pin->file != wire.pin->file) {
        *first = wire;
      } else {
        report.error(*wire.pin, Code::duplicate_key,
                     fmt::format("{} already has a pin, at {}", wire.signal, first->pin->pointer),
                     "keep one of them");
      }
    }
  }
  return found;
}

std::optional<std::string> pin_called(const Board& board, const Value& value, Report& report) {
  const std::string wanted = upper_case(value.text);
  std::set<std::string> pins;
  if (board.pins.contains(wanted)) pins.insert(wanted);
  // Signals' names are Verilog's, so two may differ only in their case.
  const bool is_exact = board.signals.contains(value.text);
  for (const auto& [label, pin] : labels_of(board)) {
    if (is_exact ? label == value.text : upper_case(label) == wanted) pins.insert(pin);
  }
  if (pins.empty()) return std::nullopt;
  if (pins.size() == 1) return *pins.begin();
  report.error(
      value, Code::duplicate_label,
      fmt::format("{} could be pin {}", value.shown(), join({pins.begin(), pins.end()}, " or ")),
      R"(give the one that you mean a "label" of its own in the board's "pins", and write that)");
  return "";
}

std::string label_suggestion(const Board& board, const Value& value, const std::string& otherwise) {
  std::vector<std::string> labels;
  for (const auto& entry : labels_of(board)) labels.push_back(entry.first);
  return suggestion(value.text, labels, otherwise);
}

std::string board_pin(const Board& board, const Value& reference, const Value& value,
                      Report& report) {
  if (const auto pin = pin_called(board, value, report)) return *pin;
  report.error(
      value, Code::unknown_pin,
      fmt::format("{} is not a pin that {} lists", value.shown(), board.file),
      label_suggestion(board, value,
                       fmt::format(R"(use one that it lists, or add this one to "pins" in a )"
                                   R"(board file with "extends": "{}")",
                                   printable(reference.text))));
  return "";
}

}  // namespace tfpgen::config
