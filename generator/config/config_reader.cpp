#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "config/board_reader.hpp"
#include "config/document.hpp"
#include "config/load.hpp"
#include "config/mode_reader.hpp"
#include "config/real_chip.hpp"
#include "config/signals.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

constexpr double default_system_mhz = 25;
constexpr double slowest_system_mhz = 8;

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
    for (const Value& member : root_.children) {
      if (member.given()) config_.given.insert(member.key);
    }
    if (root_["name"].usable()) config_.name = root_["name"].text;
    read_part();
    if (root_["control"].is("pins")) config_.control = Control::pins;
    if (root_["edge"].is("falling")) config_.edge = Edge::falling;
    if (root_["link"].is("hdmi")) config_.link = LinkKind::hdmi;
    if (root_["link"].is("auto")) config_.link = LinkKind::automatic;
    config_.overclock = root_["overclock"].is_true();
    read_board_and_pins();
    read_monitor_and_mode();
    const Reading reading{root_, folder_, config_, report_};
    chip_->read(reading);
    read_clock_band();
    read_system_clock();
    refuse_others_keys(reading);
    if (config_.has_real_chip() && !config_.user_source.is_whole()) fit_to_real_chip(reading);
    compare_with_monitor();
    return config_;
  }

 private:
  void read_part() {
    if (root_["datasheet"].is("as-printed")) config_.datasheet = Datasheet::as_printed;
    const auto parts = built_in_parts(config_.datasheet);
    const std::string name =
        root_["part"].usable() ? root_["part"].text : catalog_.chips.front()->name();
    config_.part = *std::ranges::find(parts, name, &Part::name);
    chip_ = *std::ranges::find(catalog_.chips, config_.part.chip, &ChipKeys::name);
  }

  void read_board_and_pins() {
    const Value& board = root_["board"];
    const bool none = names_no_board(board);
    if (!none && board.usable()) config_.board = read_board(catalog_, board, folder_, report_);
    const auto assignments = read_signals(catalog_.pin_keys, root_["pins"], report_);
    if (none && !assignments.empty()) {
      report_.error(root_["pins"], Code::conflict, "pins are given, but no board",
                    R"(add "board", or remove this key)");
    }
    if (!config_.board) return;
    const auto own = chip_->pin_keys();
    for (const auto& [signal, pin] : assignments) {
      const auto found = std::ranges::find(own, signal, &PinKey::key);
      if (found != own.end()) warn_of_ddc_name(*found, *pin);
      config_.pins[found == own.end() ? signal : found->name] =
          board_pin(*config_.board, root_["board"], *pin, report_);
    }
  }

  // Chips share one key for their I2C lines, but a transmitter's are not the cable's.
  void warn_of_ddc_name(const PinKey& own, const Value& pin) {
    if (!pin.key.starts_with("ddc_") || pin.key == own.name) return;
    report_.warn(pin, Code::not_applicable,
                 fmt::format("the {} has no {}, so this places its {}", config_.part.title, pin.key,
                             own.name),
                 fmt::format(R"(write "{}" if that is meant, or remove this key)", own.name));
  }

  void read_monitor_and_mode() {
    const Value& file = root_["monitor"];
    if (file.usable()) config_.monitor = read_monitor(file, folder_, report_);
    const auto& monitor = config_.monitor;
    const auto mode =
        read_mode(root_["mode"], report_, monitor ? monitor->modes : std::span<const Mode>());
    if (mode) config_.mode = *mode;
    // A design that makes its own timing has one mode, whatever the monitor prefers.
    const Value& source = root_["source"];
    const bool has_own_timing = source.kind == Value::Kind::object && !source["latency"].given();
    if (!monitor || root_["mode"].given() || has_own_timing) return;
    const auto best = monitor->best_mode([&](const Mode& one) {
      return !config_.board ||
             catalog_.board_takes(*config_.board, one, chip_->follows_clock(root_));
    });
    if (best) {
      config_.mode = *best;
      return;
    }
    report_.error(
        file, Code::mode_not_listed,
        fmt::format("{} lists no mode that {} can send", monitor->name,
                    config_.board ? config_.board->name : "one DVI link"),
        R"(`tfpgen list modes --monitor FILE` has its modes; name a "mode" to try another)");
  }

  // A whole top with no mode is compared when the check has measured it.
  void compare_with_monitor() {
    const auto& monitor = config_.monitor;
    if (!monitor || report_.errors() > 0) return;
    if (!monitor->is_digital) {
      report_.warn(root_["monitor"], Code::bad_edid,
                   fmt::format("this is the EDID of an analogue input of {}", monitor->name),
                   "read the EDID of its DVI or HDMI socket, which may list other modes");
    }
    const Value& mode = root_["mode"];
    if (monitor->lists(config_.mode) || (config_.user_source.is_whole() && !mode.given())) return;
    const Diagnostic warning = unlisted_mode(*monitor, config_.mode);
    report_.warn(mode.given() ? mode : root_["monitor"], warning.code, warning.message,
                 warning.help);
  }

  void read_clock_band() {
    const Value& band = root_["clock_band"];
    if (!band.is("wide")) return;
    if (names_no_board(root_["board"])) {
      return report_.error(band, Code::conflict,
                           R"("wide" is about a board's PLL, and the portable core has none)",
                           R"(add "board", or remove this key; the core takes any clock)");
    }
    if (!config_.follows_clock() && !root_["source"].rejected()) {
      return report_.error(band, Code::conflict,
                           R"("wide" follows a clock from outside, and this design makes its own)",
                           R"(write "source": "pins", or remove this key)");
    }
    config_.wide_band = true;
  }

  void read_system_clock() {
    const Value& rate = root_["system_clock_mhz"];
    config_.system_clock =
        config_.board ? config_.board->oscillator : Frequency::from_mhz(default_system_mhz);
    if (rate.usable()) config_.system_clock = Frequency::from_mhz(rate.number);
    const bool has_i2c = config_.has_i2c() || config_.receiver.edid;
    if (rate.rejected() || !(has_i2c || config_.wide_band)) return;
    if (config_.system_clock.in_mhz() >= slowest_system_mhz) return;
    report_.error(
        rate.given() ? rate : root_["board"], Code::clock_too_slow,
        fmt::format("clk_sys is {}, and {} needs at least {} MHz", config_.system_clock.text(),
                    has_i2c ? "I2C" : "the wide band", slowest_system_mhz),
        "give clk_sys a faster clock, and its rate as system_clock_mhz");
  }

  void refuse_others_keys(const Reading& reading) const {
    if (config_.datasheet == Datasheet::as_printed && !config_.part.has_as_printed) {
      reading.refuse("datasheet", "tfpgen knows no misprints in its datasheet");
    }
    const auto own = chip_->keys();
    for (const KeyGroup& group : key_groups(catalog_.chips)) {
      if (std::ranges::count(own, group.owners, &KeyGroup::owners) > 0) continue;
      for (const Key& key : group.keys)
        reading.refuse(key.name, "it is a key of the " + group.owners);
    }
  }

  const Catalog& catalog_;
  const Value& root_;
  Report& report_;
  std::filesystem::path folder_;  // empty for the current one, which keeps messages short
  Config config_;
  const ChipKeys* chip_ = nullptr;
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
