#pragma once

#include <string>
#include <vector>

#include "config/config.hpp"
#include "config/shape.hpp"
#include "config/signals.hpp"

namespace tfpgen::config {

// Keys that only some chips take. Any other chip refuses them.
struct KeyGroup {
  std::string owners;  // as in "it is a key of the TFP420"
  std::vector<Key> keys;
};

// A config file, for a chip to read its own keys from.
struct Reading {
  const Value& root;
  std::filesystem::path folder;  // where its paths start; empty for the current one
  Config& config;
  Report& report;

  // Reports that a key's value does not apply to this part, if the file gives a sound one.
  void refuse(const std::string& key, const std::string& why,
              const std::string& help = "remove this key") const;
};

// What the reader of configs needs from a chip.
class ChipKeys {
 public:
  virtual ~ChipKeys() = default;

  // That of its folder in templates/chips/, which has its parts.
  [[nodiscard]] virtual std::string name() const = 0;
  [[nodiscard]] virtual std::vector<KeyGroup> keys() const = 0;
  [[nodiscard]] virtual std::vector<PinKey> pin_keys() const = 0;

  // Whether the pixel clock will come from outside the FPGA.
  [[nodiscard]] virtual bool follows_clock(const Value& root) const {
    return root["source"].is("pins");
  }

  // After the keys that every chip takes. A rule is judged only if the keys that it depends on are
  // sound.
  virtual void read(const Reading& reading) const = 0;
};

// Each group that any of them takes, once.
std::vector<KeyGroup> key_groups(const std::vector<const ChipKeys*>& chips);

}  // namespace tfpgen::config
