#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "config/board_keys.hpp"
#include "config/board_reader.hpp"
#include "config/document.hpp"
#include "config/dvo_reader.hpp"
#include "config/load.hpp"
#include "config/mode_reader.hpp"
#include "config/receiver_reader.hpp"
#include "config/signals.hpp"
#include "config/user_source.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

constexpr double default_system_mhz = 25;
constexpr double min_i2c_system_mhz = 8;

// A rule is judged only if every key that it depends on is sound.
class ConfigReader {
 public:
  ConfigReader(const Catalog& catalog, const Value& root, const std::filesystem::path& file,
               Report& report)
      : catalog_(catalog), root_(root), report_(report) {
    config_.file = root.file;
    config_.folder = file.has_parent_path() ? file.parent_path() : ".";
    folder_ = file.parent_path();
  }

  Config read() {
    if (root_["name"].usable()) config_.name = root_["name"].text;
    read_part();
    if (config_.is_receiver()) {
      read_board_and_pins();
      if (const auto mode = read_mode(root_["mode"], report_)) config_.mode = *mode;
      read_receiver_keys(root_, config_, report_);
    } else {
      read_control();
      read_input();
      read_board_and_pins();
      read_video();
      if (is_dvo()) read_dvo_keys(root_, config_, report_);
    }
    read_system_clock();
    config_.overclock = root_["overclock"].is_true();
    if (!root_["part"].rejected()) check_against_part();
    return config_;
  }

 private:
  [[nodiscard]] bool is_dvo() const { return config_.part.core == Core::dvo; }

  void read_part() {
    if (root_["datasheet"].is("as-printed")) config_.datasheet = Datasheet::as_printed;
    const auto parts = built_in_parts(config_.datasheet);
    const std::string name = root_["part"].usable() ? root_["part"].text : "tfp410";
    config_.part = *std::ranges::find(parts, name, &Part::name);
    const Value& stub = root_["hdcp_stub"];
    config_.hdcp_stub = stub.usable() ? stub.is_true() : config_.part.hdcp_by_default;
    const Value& id = root_["device_id"];
    config_.device_id =
        id.usable() ? static_cast<std::uint16_t>(id.integer()) : config_.part.device_id;
  }

  void read_control() {
    const Value& control = root_["control"];
    const Value& strap = root_["i2c_address_strap"];
    if (control.is("i2c") || (!control.given() && strap.given())) config_.control = Control::i2c;
    if (control.is("pins")) config_.control = Control::pins;
    if (is_dvo()) config_.control = Control::i2c;
    config_.i2c_address_strap = strap.integer();
    config_.start_enabled = root_["start_enabled"].is_true();
    if (config_.has_i2c() || control.rejected()) return;
    if (strap.usable()) {
      report_.error(
          strap, Code::conflict,
          fmt::format(R"(address strap {} needs I2C, and "control" is "straps")", strap.shown()),
          R"(write "control": "i2c", or remove this key)");
    }
    for (const char* key : {"start_enabled", "device_id"}) {
      if (!root_[key].usable() || root_[key].is("false") || strap.given()) continue;
      report_.warn(root_[key], Code::no_effect, fmt::format("{} does nothing without I2C", key),
                   R"(write "control": "i2c", or remove this key)");
    }
    config_.start_enabled = false;
  }

  void read_input() {
    if (root_["bus_width"].usable()) config_.bus_width = root_["bus_width"].integer();
    if (root_["edge"].is("falling")) config_.edge = Edge::falling;
    const Value& deskew = root_["deskew"];
    if (deskew.usable() && !deskew.is("off")) config_.deskew = deskew.integer();
    config_.differential_clock = root_["differential_clock"].is_true();
    const Value& voltage = root_["input_voltage"];
    config_.input_voltage_implied = !voltage.usable();
    if (config_.differential_clock) config_.input_millivolts = 1800;
    if (voltage.usable()) config_.input_millivolts = millivolts(voltage);
    if (config_.differential_clock && !config_.low_swing()) {
      report_.error(voltage, Code::conflict, "a differential clock needs low swing, not 3.3 V",
                    "write 1.8, 1.5 or 1.2, or remove input_voltage or differential_clock");
    }
  }

  void read_board_and_pins() {
    const Value& board = root_["board"];
    const bool none = names_no_board(board);
    if (!none && board.usable()) config_.board = read_board(catalog_, board, folder_, report_);
    const auto assignments = read_signals(root_["pins"], report_);
    if (none && !assignments.empty()) {
      report_.error(root_["pins"], Code::conflict, "pins are given, but no board",
                    R"(add "board", or remove this key)");
    }
    if (!config_.board) return;
    for (const auto& [signal, pin] : assignments) {
      config_.pins[config_.part.pin(signal)] = board_pin(*config_.board, *pin);
    }
  }

  std::string board_pin(const Board& board, const Value& value) {
    const std::string wanted = upper_case(value.text);
    std::vector<std::string> labels;
    for (const auto& [pin, facts] : board.pins) {
      if (pin == wanted) return pin;
      if (facts.label.empty()) continue;
      if (upper_case(facts.label) == wanted) return pin;
      labels.push_back(facts.label);
    }
    report_.error(value, Code::unknown_pin,
                  fmt::format("{} is not a pin that {} lists", value.shown(), board.file),
                  suggestion(wanted, labels,
                             fmt::format(R"(use one that it lists, or add this one to "pins" in a )"
                                         R"(board file with "extends": "{}")",
                                         printable(root_["board"].text))));
    return "";
  }

  void read_video() {
    const Value& source = root_["source"];
    if (source.is("pins")) config_.source = Source::pins;
    if (source.kind == Value::Kind::object) {
      config_.source = Source::user;
      config_.user_source = read_user_source(source, folder_, report_);
    }
    config_.de_generator = root_["de_generator"].is_true();
    const auto mode = read_mode(root_["mode"], report_);
    if (!mode) return;
    config_.mode = *mode;
    if (config_.de_generator && config_.part.has_de_generator) check_de_registers(*mode);
  }

  void check_de_registers(const Mode& mode) {
    struct Field {
      const char* name;
      const char* meaning;
      int value;
      int limit;
    };
    if (mode.interlaced) {
      return report_.error(
          root_["de_generator"], Code::conflict,
          fmt::format("{} has two fields, and the DE generator one set of values", mode.name),
          "choose a progressive mode, or supply DE and remove de_generator");
    }
    const Axis& h = mode.horizontal;
    const Axis& v = mode.vertical;
    for (const auto& field :
         {Field{"DE_DLY", "horizontal sync and back porch", h.sync + h.back, 511},
          Field{"DE_TOP", "vertical sync and back porch", v.sync + v.back, 255},
          Field{"DE_CNT", "active width", h.active, 2047},
          Field{"DE_LIN", "active height", v.active, 2047}}) {
      if (field.value <= field.limit) continue;
      report_.error(root_["de_generator"], Code::mode_exceeds_registers,
                    fmt::format("{} needs {} = {} for its {}, and that register holds at most {}",
                                mode.name, field.name, field.value, field.meaning, field.limit),
                    "choose another mode, or supply DE and remove de_generator");
    }
  }

  void read_system_clock() {
    const Value& rate = root_["system_clock_mhz"];
    config_.system_clock =
        config_.board ? config_.board->oscillator : Frequency::from_mhz(default_system_mhz);
    if (rate.usable()) config_.system_clock = Frequency::from_mhz(rate.number);
    if (rate.rejected() || !(config_.has_i2c() || config_.receiver.edid)) return;
    if (config_.system_clock.in_mhz() >= min_i2c_system_mhz) return;
    report_.error(rate.given() ? rate : root_["board"], Code::clock_too_slow,
                  fmt::format("clk_sys is {}, and I2C needs at least {} MHz",
                              config_.system_clock.text(), min_i2c_system_mhz),
                  "give clk_sys a faster clock, and its rate as system_clock_mhz");
  }

  void not_applicable(const Value& value, const std::string& why, const std::string& help) {
    report_.error(value, Code::not_applicable,
                  fmt::format("{}: {} does not apply to the {}: {}", value.key, value.shown(),
                              config_.part.title, why),
                  help);
  }

  void refuse_if(const char* key, bool wrong, const std::string& why) {
    if (wrong && root_[key].usable()) not_applicable(root_[key], why, "remove this key");
  }

  void check_receiver() {
    for (const char* key : {"bus_width", "differential_clock", "input_voltage", "i2c_address_strap",
                            "start_enabled", "deskew", "de_generator", "hdcp_stub", "source",
                            "device_id", "input_format", "input_range", "ycrcb"}) {
      refuse_if(key, true, "it is a key of the transmitters");
    }
    refuse_if("control", root_["control"].is("i2c"), "it has no registers, only straps and pins");
  }

  void check_against_bus() {
    for (const char* key : {"input_format", "input_range", "ycrcb"}) {
      refuse_if(key, !is_dvo(), "it is a key of the TFP420");
    }
    if (!is_dvo()) return;
    refuse_if("control", !root_["control"].is("i2c"), "it has no straps, only I2C");
    refuse_if("bus_width", !root_["bus_width"].is("12"), "it has 12 data pins");
    refuse_if("edge", !root_["edge"].is("rising"), "input_format chooses what each edge carries");
    refuse_if("hdcp_stub", config_.hdcp_stub, "the stub is built for the TFP410's family only");
  }

  void check_against_part() {
    const Part& part = config_.part;
    const std::string remove = "remove this key";
    if (config_.datasheet == Datasheet::as_printed && !part.has_as_printed) {
      not_applicable(root_["datasheet"], "tfpgen knows no misprints in its datasheet", remove);
    }
    if (config_.is_receiver()) return check_receiver();
    for (const char* key :
         {"pixels_per_clock", "gated_clock", "stagger", "drive_strength", "sink", "edid"}) {
      refuse_if(key, true, "it is a key of the TFP201 and TFP201A");
    }
    if (config_.de_generator && !part.has_de_generator) {
      not_applicable(root_["de_generator"], "it has no DE generator", remove);
    }
    if (config_.has_i2c() && config_.i2c_address_strap > part.max_address_strap) {
      const int first = part.i2c_base_address;
      const int last = part.max_address_strap;
      not_applicable(root_["i2c_address_strap"],
                     last == 0
                         ? fmt::format("its address is always {:#04x}", first)
                         : fmt::format("its addresses are {:#04x} to {:#04x}", first, first + last),
                     last == 0 ? R"(write 0, or "control": "i2c" in this key's place)"
                               : fmt::format("write 0 to {}", last));
    }
    if (const int steps = config_.deskew.value_or(0), half = part.no_shift();
        steps < -half || steps >= half) {
      not_applicable(root_["deskew"], fmt::format("it has {} steps", 2 * half),
                     fmt::format("write {} to {}", -half, half - 1));
    }
    check_against_bus();
    if (config_.deskew && !part.has_strap_deskew && !config_.has_i2c() &&
        !root_["control"].rejected()) {
      not_applicable(root_["deskew"], "it has no de-skew straps", R"(write "control": "i2c")");
    }
  }

  const Catalog& catalog_;
  const Value& root_;
  Report& report_;
  std::filesystem::path folder_;  // empty for the current one, which keeps messages short
  Config config_;
};

std::optional<Config> read_config(const Catalog& catalog, std::optional<Value> root,
                                  const std::filesystem::path& file, Report& report) {
  if (!root) return std::nullopt;
  if (!conform_file(*root, catalog.config_shape, report)) return std::nullopt;
  require_keys(*root, catalog.config_shape, report);
  Config config = ConfigReader(catalog, *root, file, report).read();
  if (report.errors() > 0) return std::nullopt;
  return config;
}

}  // namespace

std::optional<Config> load_config(const Catalog& catalog, const std::filesystem::path& file,
                                  Diagnostics& diagnostics) {
  Report report(diagnostics);
  return read_config(catalog, load_document(file, report), file, report);
}

std::optional<Config> parse_config(const Catalog& catalog, std::string_view text,
                                   const std::filesystem::path& file, Diagnostics& diagnostics) {
  Report report(diagnostics);
  return read_config(catalog, parse_document(text, file.string(), report), file, report);
}

}  // namespace tfpgen::config
