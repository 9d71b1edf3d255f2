#include "config/board_constraints.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "config/document.hpp"
#include "config/names.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace tfpgen::config {
namespace {

constexpr int usual_millivolts = 3300;

// The family decides the format, and not the extension: some makers mix them up.
PortConstraints located_ports(const Family& family, const fs::path& file) {
  auto ports = family.read_constraints(to_utf8(read_file(file, max_file_bytes)).value_or(""));
  std::erase_if(ports, [](const auto& port) {
    return !package_pin_rule().accepts(port.second.pin) || !line_rule().accepts(port.first);
  });
  return ports;
}

std::string oscillator_to_write(const PortConstraints& ports) {
  auto clock =
      std::ranges::find_if(ports, [](const auto& port) { return port.second.mhz.has_value(); });
  if (clock == ports.end()) {
    clock = std::ranges::find_if(
        ports, [](const auto& port) { return lower_case(port.first).starts_with("clk"); });
  }
  if (clock == ports.end()) return R"({"pin": "CLOCK", "mhz": RATE})";
  const auto& mhz = clock->second.mhz;
  return fmt::format(R"({{"pin": {}, "mhz": {}}})", in_quotes(clock->first),
                     mhz ? decimal(*mhz, 6) : "RATE");
}

}  // namespace

void lend_constraints(const Family& family, const Value& key, Board& board, Report& report) {
  const fs::path file = fs::path(key.file).parent_path() / key.text;
  std::error_code error;
  if (!fs::is_regular_file(file, error)) {
    return report.error(key, Code::file_not_found, "there is no file " + in_quotes(file.string()),
                        "a path starts in the folder of the file that names it");
  }
  const PortConstraints ports = located_ports(family, file);
  if (ports.empty()) {
    return report.error(
        key, Code::bad_pin,
        fmt::format("{} places no signal in the way of the {} family", key.shown(), family.title),
        R"(name the pin file that nextpnr takes for this board, or correct "device")");
  }
  for (const auto& [signal, port] : ports) {
    PinFacts& facts = board.pins[board.signals[signal] = upper_case(port.pin)];
    if (facts.label.empty()) facts.label = signal;
    const auto standard = family.io_standards.find(port.io_standard);
    if (standard != family.io_standards.end() && standard->second != usual_millivolts)
      facts.io_standard = standard->first;
  }
}

bool refuse_constraints_as_board(const std::vector<Family>& families, const Value& reference,
                                 const fs::path& file, Report& report) {
  if (lower_case(file.extension().string()) == ".json" || size_of_file(file) > max_file_bytes)
    return false;
  for (const Family& family : families) {
    const PortConstraints ports = located_ports(family, file);
    if (ports.empty()) continue;
    report.error(
        reference, Code::wrong_form,
        fmt::format("{} is a constraints file, which names neither the FPGA nor the DVI pins",
                    reference.shown()),
        fmt::format(
            R"(name a board file beside it instead, with the chip's part number and the file's )"
            R"(signal names in place of the capitals: {{"device": "PART", "constraints": {}, )"
            R"("oscillator": {}, "tmds": {{"lanes": [{{"p": "BLUE+", "n": "BLUE-"}}, )"
            R"({{"p": "GREEN+", "n": "GREEN-"}}, {{"p": "RED+", "n": "RED-"}}], )"
            R"("clock": {{"p": "CLOCK+", "n": "CLOCK-"}}}}}})",
            in_quotes(file.filename().string()), oscillator_to_write(ports)));
    return true;
  }
  return false;
}

}  // namespace tfpgen::config
