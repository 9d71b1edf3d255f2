#include "config/board_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "config/board_constraints.hpp"
#include "config/board_files.hpp"
#include "config/board_keys.hpp"
#include "config/devices.hpp"
#include "config/load.hpp"
#include "config/names.hpp"
#include "config/real_chip.hpp"
#include "config/signals.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

constexpr int dvi_millivolts = 3300;

std::string pin_name(const Value& value) { return upper_case(value.text); }

// The file's name, bent to the rule for `name`.
std::string name_from_file(const std::string& file) {
  std::string name = std::filesystem::path(file).stem().string().substr(0, 64);
  for (char& c : name) c = std::isalnum(static_cast<unsigned char>(c)) != 0 ? c : '-';
  return word_rule().accepts(name) ? name : "board";
}

class BoardReader {
 public:
  BoardReader(const Catalog& catalog, const Value& root, Report& report)
      : catalog_(catalog), root_(root), report_(report) {}

  Board read() {
    board_.file = root_.file;
    board_.name = root_["name"].usable() ? root_["name"].text : name_from_file(root_.file);
    board_.title = root_["title"].usable() ? root_["title"].text : board_.name;
    read_device();
    read_labels();
    read_oscillator(root_["oscillator"]);
    read_output(root_["tmds"], root_["transmitter"]);
    read_fixtures();
    // Whichever is read later gives way, if it is inherited.
    const bool owns_ddc = root_["ddc"]["scl"].file == root_.file;
    if (owns_ddc) read_ddc(root_["ddc"]);
    read_input(root_["dvi_input"]);
    read_host();
    read_pin_table(root_["pins"]);
    read_uart(root_["uart"]);
    if (!owns_ddc) read_ddc(root_["ddc"]);
    for (const auto& voltage : root_["input_voltages"].children) {
      board_.input_millivolts.push_back(millivolts(voltage));
    }
    if (board_.input_millivolts.empty()) board_.input_millivolts = {3300};
    board_.programmer = root_["programmer"].texts();
    check_lane_standards();
    return board_;
  }

 private:
  void read_device() {
    if (!root_["device"].usable()) return;
    for (const Family& family : catalog_.families) {
      const auto device = std::ranges::find(family.devices, root_["device"].text, &Device::name);
      if (device != family.devices.end()) return read_device_options(family, *device);
    }
  }

  void read_device_options(const Family& family, const Device& device) {
    board_.device = device.name;
    board_.family = device_option(root_["family"], {family.name});
    if (root_["family"].usable() && !root_["family"].is(family.name)) {
      board_.family.clear();  // either key may be the wrong one
      return;
    }
    family_ = &family;
    board_.package = device_option(root_["package"], device.packages);
    board_.speed = device_option(root_["speed"], device.speeds);
  }

  // One of the values that the device allows for a key; the first is the default.
  std::string device_option(const Value& value, const std::vector<std::string>& allowed) {
    if (!value.usable()) return allowed.empty() ? "" : allowed.front();
    if (std::ranges::count(allowed, value.text) == 0) {
      report_.error(
          value, Code::conflict,
          fmt::format("the {} does not come with {} {}", board_.device, value.key, value.shown()),
          allowed.empty() ? "remove this key" : "write " + join(allowed, " or "));
    }
    return value.text;
  }

  // Returns `wanted`, and reports it if the board's family does not take the key.
  bool wants(BoardKey key, const Value& value, bool wanted) {
    if (!wanted || board_.family.empty()) return wanted;
    std::vector<std::string> takers;
    for (const Family& family : catalog_.families) {
      if (family.board_keys.contains(key)) takers.push_back(family.name);
    }
    if (std::ranges::count(takers, board_.family) == 0) {
      report_.error(value, Code::not_applicable,
                    fmt::format("{} {} is only for the {} family", value.key, value.shown(),
                                join(takers, " or ")),
                    "remove this key");
    }
    return true;
  }

  bool read_pll_pad(const Value& value) { return wants(BoardKey::pll_pad, value, value.is_true()); }

  // They come first, so that every other key can use them.
  void read_labels() {
    const Value& file = root_["constraints"];
    if (file.usable() && family_ != nullptr) lend_constraints(*family_, file, board_, report_);
    lacks_labels_ = file.given() && board_.signals.empty();
    for (const auto& entry : root_["pins"].children) {
      if (entry["label"].usable()) board_.pins[entry.key].label = entry["label"].text;
    }
  }

  // Empty after an error. A label of the file's own cannot hide a pin, which is reported elsewhere.
  std::string pin_of(const Value& value) {
    if (!value.usable()) return "";
    const bool is_pin = package_pin_rule().accepts(value.text);
    if (is_pin && board_.signals.empty()) return pin_name(value);
    if (const auto pin = pin_called(board_, value, report_)) return *pin;
    if (is_pin || lacks_labels_) return is_pin ? pin_name(value) : "";
    report_.error(value, Code::bad_pin, value.shown() + " is not a package pin or a label",
                  label_suggestion(board_, value, package_pin_rule().help));
    return "";
  }

  // Gives the pin a job, and a place in the table.
  std::string claim(const Value& value) {
    std::string pin = pin_of(value);
    if (pin.empty()) return pin;
    const auto [first, is_new] = users_.emplace(pin, &value);
    if (!is_new) {
      // Blame the file that the user is editing, not the one that it extends.
      const bool inherited = value.file != root_.file;
      const Value& blamed = inherited ? *first->second : value;
      const Value& other = inherited ? value : *first->second;
      report_.error(blamed, Code::pin_used_twice,
                    fmt::format("pin {} is also used at {}{}", pin, other.pointer,
                                other.file == blamed.file ? "" : " of " + other.file),
                    "give each its own pin; null removes an inherited key");
    }
    board_.pins.try_emplace(pin);
    return pin;
  }

  Lane read_lane(const Value& lane) {
    return {claim(lane["p"]), claim(lane["n"]), lane["invert"].is_true()};
  }

  std::array<Lane, 4> read_lanes(const Value& link) {
    std::array<Lane, 4> lanes;
    const auto& data = link["lanes"].children;
    for (std::size_t i = 0; i < data.size(); ++i) lanes.at(i) = read_lane(data[i]);
    lanes.back() = read_lane(link["clock"]);
    return lanes;
  }

  Switch read_switch(const Value& value) {
    if (value.kind != Value::Kind::object) return {claim(value)};
    return {claim(value["pin"]), value["active_low"].is_true()};
  }

  void read_oscillator(const Value& oscillator) {
    board_.oscillator_pin = claim(oscillator["pin"]);
    board_.oscillator = Frequency::from_mhz(oscillator["mhz"].number);
    PinFacts& facts = board_.pins[board_.oscillator_pin];
    facts.clock = true;
    facts.pll_pad = read_pll_pad(oscillator["pll_pad"]);
  }

  [[nodiscard]] bool has_hard_serializers() const {
    return family_ != nullptr && family_->board_keys.contains(BoardKey::hard_serializers);
  }

  // A pair that is given by `p` alone is one of the FPGA's own.
  void read_drive(const Value& tmds) {
    const Value& drive = tmds["drive"];
    std::vector<const Value*> pairs{&tmds["clock"]};
    for (const Value& lane : tmds["lanes"].children) pairs.push_back(&lane);
    std::erase_if(pairs,
                  [](const Value* pair) { return !(*pair)["p"].given() || (*pair)["n"].given(); });
    const bool has_true_pairs = family_ == nullptr || family_->board_keys.contains(BoardKey::drive);
    if (wants(BoardKey::lvds, drive, drive.is("lvds"))) {
      board_.drive = Drive::lvds;
    } else if (wants(BoardKey::drive, drive, drive.is("differential")) || has_hard_serializers() ||
               (!pairs.empty() && has_true_pairs && !drive.is("single_ended"))) {
      board_.drive = Drive::differential;
    }
    if (has_hard_serializers() && drive.is("single_ended")) {
      report_.error(
          drive, Code::not_applicable,
          fmt::format("a serializer of the {} family takes both pads of a pair", family_->title),
          R"(write "differential" or "lvds", with true pairs)");
    }
    if (board_.drive != Drive::single_ended && !has_hard_serializers()) return;
    for (const Value* pair : pairs) {
      report_.error({.file = pair->file, .pointer = child_pointer(pair->pointer, "n")},
                    Code::missing_key,
                    R"("n" is missing, and here each leg has a buffer of its own)",
                    "add the pin of the other leg");
    }
  }

  void check_lane_standards() {
    for (const Lane& lane : board_.lanes) {
      for (const std::string& pin : {lane.p, lane.n}) {
        if (pin.empty() || family_ == nullptr) continue;
        const auto standard = family_->io_standards.find(board_.pins[pin].io_standard);
        if (standard == family_->io_standards.end() || standard->second == dvi_millivolts) continue;
        report_.error(
            root_["tmds"], Code::bank_voltage,
            fmt::format("pin {} is {}, and DVI is driven from 3.3 V", pin, standard->first),
            R"(choose another pin; if its bank is at 3.3 V, say so with its "io_standard" in "pins")");
      }
    }
  }

  void read_tmds(const Value& tmds) {
    read_drive(tmds);
    board_.lanes = read_lanes(tmds);
    const Value& gearing = tmds["gearing"];
    const bool is_side = gearing.is("left") || gearing.is("right");
    if (wants(is_side && !has_hard_serializers() ? BoardKey::gearing : BoardKey::hard_serializers,
              gearing, gearing.usable() && !gearing.is("none"))) {
      board_.gearing = static_cast<GearingEdge>(
          std::ranges::find(gearing_edge_names, gearing.text) - gearing_edge_names.begin());
    }
    if (const Value& strength = tmds["milliamps"];
        wants(BoardKey::milliamps, strength, strength.usable())) {
      board_.tmds_milliamps = static_cast<int>(strength.number);
    }
    const Value& slew = tmds["slew"];
    board_.tmds_fast_slew = wants(BoardKey::slew, slew, slew.usable()) && slew.is("fast");
    if (board_.tmds_fast_slew && board_.drive == Drive::differential) {
      report_.error(slew, Code::conflict,
                    R"(nextpnr would make only one leg of a differential pair "fast")",
                    R"(write "slow", or add "drive": "single_ended", which sets each leg)");
    }
  }

  // An inherited output gives way to the other kind. It comes first among the members.
  void read_output(const Value& tmds, const Value& chip) {
    if (tmds.given() && chip.given() && tmds.file == chip.file) {
      report_.error(chip, Code::conflict, R"(a board has "tmds" pins or a "transmitter", not both)",
                    "keep one of them");
    } else if (chip.given() && (!tmds.given() || &tmds < &chip)) {
      board_.transmitter = read_real_chip(
          chip, [this](const Value& pin) { return claim(pin); }, report_);
    } else {
      read_tmds(tmds);
    }
  }

  void read_fixtures() {
    for (const auto& led : root_["leds"].children) board_.leds.push_back(read_switch(led));
    for (const auto& one : root_["buttons"].children) board_.buttons.push_back(read_switch(one));
    if (root_["reset"].usable()) board_.reset = read_switch(root_["reset"]);
    if (root_["hot_plug"].usable()) board_.hot_plug = claim(root_["hot_plug"]);
    for (const auto& pin : root_["hold_high"].children) board_.hold_high.push_back(claim(pin));
  }

  void read_ddc(const Value& ddc) {
    if (!ddc["scl"].usable() || !ddc["sda"].usable()) return;
    if (taken_over(ddc["scl"]) || taken_over(ddc["sda"])) return;
    board_.ddc = {claim(ddc["scl"]), claim(ddc["sda"])};
  }

  // It gives way to any other use of its pins or its labels.
  void read_uart(const Value& uart) {
    if (!uart["rx"].usable() || !uart["tx"].usable()) return;
    if (taken_over(uart["rx"]) || taken_over(uart["tx"])) return;
    board_.uart = {claim(uart["rx"]), claim(uart["tx"])};
    const auto label = [&](const std::string& pin, const std::string& text) {
      const auto has_it = [&](const auto& one) { return upper_case(one.second.label) == text; };
      if (board_.pins[pin].label.empty() && std::ranges::none_of(board_.pins, has_it))
        board_.pins[pin].label = text;
    };
    label(board_.uart->rx, "UART_RX");
    label(board_.uart->tx, "UART_TX");
  }

  // A host's pins are only defaults: an inherited one gives way to another file's use of its pin.
  [[nodiscard]] bool taken_over(const Value& pin) const {
    Diagnostics left_to_claim;
    Report quiet(left_to_claim);
    const auto user = users_.find(pin_called(board_, pin, quiet).value_or(""));
    return user != users_.end() && pin.file != root_.file && pin.file != user->second->file;
  }

  // Those of the user's own file come first, so that they can take an inherited one's pin.
  std::vector<Assignment> default_pins(const Value& signals) {
    auto assignments = read_signals(catalog_.pin_keys, signals, report_);
    std::stable_partition(assignments.begin(), assignments.end(),
                          [&](const Assignment& one) { return one.pin->file == root_.file; });
    return assignments;
  }

  // No design has both a receiver and a host, so the two may share pins.
  void read_input(const Value& input) {
    if (!wants(BoardKey::dvi_input, input, input.usable())) return;
    const auto gives_way = [&](const Value& pair) {
      return taken_over(pair["p"]) || taken_over(pair["n"]);
    };
    if (gives_way(input["clock"]) || std::ranges::any_of(input["lanes"].children, gives_way))
      return;
    const auto fixtures = users_;
    DviInput& read = board_.input.emplace(DviInput{read_lanes(input)});
    for (const auto& [signal, pin] : default_pins(input["pins"])) {
      if (!taken_over(*pin)) read.pins[signal] = claim(*pin);
    }
    users_ = fixtures;
  }

  // On a board with few pins, a wire that a 12-wire bus lacks may share that of a control signal.
  [[nodiscard]] static bool lends_pin(const std::string& signal, const Value& pin,
                                      const std::vector<Assignment>& all) {
    const std::string data = "data[";
    if (!signal.starts_with(data) || std::stoi(signal.substr(data.size())) < 12) return false;
    const auto video = words("idck de hsync vsync");
    return std::ranges::count_if(all,
                                 [&](const Assignment& one) {
                                   return one.pin->file == pin.file && one.pin->text == pin.text;
                                 }) == 2 &&
           std::ranges::any_of(all, [&](const Assignment& one) {
             return one.pin->text == pin.text && !one.signal.starts_with(data) &&
                    std::ranges::count(video, one.signal) == 0;
           });
  }

  void read_host() {
    const auto defaults = default_pins(root_["host"]);
    for (const auto& [signal, pin] : defaults) {
      if (lends_pin(signal, *pin, defaults)) {
        board_.host[signal] = pin_of(*pin);
      } else if (signal == "idck_n") {
        report_.error(*pin, Code::not_applicable, "host holds the pins for a single-ended IDCK",
                      R"(write the pair as "host_clock_pair": {"p": ..., "n": ...})");
      } else if (!taken_over(*pin)) {
        board_.host[signal] = claim(*pin);
      }
    }
    if (const auto idck = board_.host.find("idck"); idck != board_.host.end()) {
      board_.pins[idck->second].clock = true;
      users_.erase(idck->second);  // the pair takes its place, so may take its pin
    }
    const Value& legs = root_["host_clock_pair"];
    if (!legs.usable() || taken_over(legs["p"]) || taken_over(legs["n"])) return;
    const Lane pair = read_lane(legs);
    board_.host_clock_pair = pair;
    board_.pins[pair.p].clock = true;
    board_.pins[pair.p].clock_minus = pair.n;
  }

  void read_pin_table(const Value& table) {
    for (const auto& entry : table.children) {
      if (entry.usable()) read_pin_facts(entry);
    }
    std::map<std::string, std::string> owners;
    for (const auto& [pin, facts] : board_.pins) owners[pin] = pin;
    for (const auto& entry : table.children) {
      if (!entry["label"].usable()) continue;
      const std::string& owner = owners.emplace(pin_name(entry["label"]), entry.key).first->second;
      if (owner == entry.key) continue;
      report_.error(entry["label"], Code::duplicate_label,
                    fmt::format("{} already means pin {}", entry["label"].shown(), owner),
                    "give each pin a label of its own");
    }
  }

  void read_pin_facts(const Value& entry) {
    PinFacts& facts = board_.pins[entry.key];
    if (const Value& standard = entry["io_standard"];
        wants(BoardKey::io_standard, standard, standard.usable()))
      facts.io_standard = standard.text;
    if (entry["clock"].usable()) facts.clock = entry["clock"].is_true();
    if (entry["pll_pad"].usable()) facts.pll_pad = read_pll_pad(entry["pll_pad"]);
    const Value& minus = entry["clock_minus"];
    if (!minus.usable()) return;
    const std::string other = pin_of(minus);
    if (other.empty()) return;
    if (other == entry.key || (!facts.clock_minus.empty() && facts.clock_minus != other)) {
      report_.error(minus, Code::conflict,
                    fmt::format("pin {} cannot be the other leg of {}", other, entry.key),
                    "name its partner in the FPGA's pin table, as host_clock_pair does");
    }
    facts.clock_minus = other;
    board_.pins.try_emplace(other);
  }

  const Catalog& catalog_;
  const Value& root_;
  Report& report_;
  Board board_;
  const Family* family_ = nullptr;
  bool lacks_labels_ = false;  // its constraints could not be read, which is reported
  std::map<std::string, const Value*> users_;
};

}  // namespace

std::optional<Board> read_board(const Catalog& catalog, const Value& reference,
                                const std::filesystem::path& folder, Report& report) {
  const int before = report.errors();
  const auto root = merged_board(catalog, reference, folder, report);
  if (!root) return std::nullopt;
  require_keys(*root, catalog.board_shape, report);
  Board board = BoardReader(catalog, *root, report).read();
  if (report.errors() != before) return std::nullopt;
  return board;
}

bool names_no_board(const Value& reference) {
  return !reference.given() ||
         (reference.usable() && lower_case(trimmed(reference.text)) == "none");
}

std::optional<Board> load_board(const Catalog& catalog, const std::string& name_or_path,
                                Diagnostics& diagnostics) {
  Report report(diagnostics);
  return read_board(catalog, {.kind = Value::Kind::text, .text = name_or_path}, "", report);
}

}  // namespace tfpgen::config
