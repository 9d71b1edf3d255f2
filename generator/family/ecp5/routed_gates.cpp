#include "family/ecp5/routed_gates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>
#include <set>

#include "support/text.hpp"

namespace tfpgen::family::ecp5 {
namespace {

using nlohmann::json;

// One cell of the routed design, in Verilog's terms.
class RoutedCell {
 public:
  RoutedCell(const json& entry, std::string name) : entry_(entry), name_(std::move(name)) {}

  [[nodiscard]] const json& entry() const { return entry_; }
  [[nodiscard]] std::string type() const { return entry_.at("type"); }
  [[nodiscard]] std::string name(std::string_view suffix = "") const {
    return fmt::format("\\{}{} ", name_, suffix);
  }

  [[nodiscard]] bool has(const std::string& port) const {
    const json& connections = entry_.at("connections");
    return connections.contains(port) && !connections[port].empty();
  }
  [[nodiscard]] std::string net(const std::string& port, const char* if_open = "1'b0") const {
    return has(port) ? "n" + entry_["connections"][port][0].dump() : if_open;
  }
  // Nothing if the output is open.
  [[nodiscard]] std::string drive(const std::string& port, const std::string& value) const {
    return has(port) ? fmt::format("  assign {} = {};\n", net(port), value) : "";
  }

  [[nodiscard]] std::string setting(const std::string& key,
                                    const std::string& otherwise = "") const {
    return std::string(trimmed(entry_.at("parameters").value(key, otherwise)));
  }

  // An input behind its <port>MUX, which inverts it or ties it. An open one is high before that.
  [[nodiscard]] std::string chosen(const std::string& port) const {
    const std::string choice = setting(port + "MUX");
    if (choice == "0" || choice == "1") return "1'b" + choice;
    return (choice == "INV" ? "!" : "") + net(port, "1'b1");
  }

 private:
  const json& entry_;
  std::string name_;
};

std::string plain_characters(std::string text) {
  std::ranges::replace_if(
      text,
      [](unsigned char letter) {
        return std::isalnum(letter) == 0 &&
               std::string_view("./:|-").find(static_cast<char>(letter)) == std::string::npos;
      },
      '_');
  return text;
}

// nextpnr writes numbers in binary, and ends a string that looks like one with a space.
std::string parameter_literal(const std::string& value) {
  if (value.empty() || value.find_first_not_of("01xz") != std::string::npos) {
    return '"' + plain_characters(std::string(trimmed(value))) + '"';
  }
  return fmt::format("{}'b{}", value.size(), value);
}

// Half a slice: a LUT, with its carry or as 16 bits of RAM, and one of the wide multiplexers.
std::string slice_logic(const RoutedCell& cell) {
  const std::string mode = cell.setting("MODE", "LOGIC");
  const std::string contents = "16'b" + plain_characters(cell.setting("INITVAL", "0"));
  // Open inputs are high. In plain logic nextpnr rewrites the table so that they count as low.
  const char* open = mode == "LOGIC" ? "1'b0" : "1'b1";
  const std::string low = cell.net("B", open) + ", " + cell.net("A", open);
  const std::string index =
      fmt::format("{{{}, {}, {}}}", cell.net("D", open), cell.net("C", open), low);
  const std::string lut = cell.name("lut");
  std::string text;
  if (mode == "DPRAM") {
    text = fmt::format(
        "  reg [15:0] {0} = {1};\n  always @(posedge {2}) if ({3}) {0}[{{{4}, {5}, {6}, {7}}}] <= "
        "{8};\n",
        cell.name(), contents, cell.chosen("WCK"), cell.chosen("WRE"), cell.net("WAD0"),
        cell.net("WAD2"), cell.net("WAD1"), cell.net("WAD3"), cell.net("WD"));
  }
  text +=
      fmt::format("  wire {} = {} >> {};\n", lut, mode == "DPRAM" ? cell.name() : contents, index);
  if (mode == "CCU2") {
    const bool injects = cell.setting("CCU2_INJECT1", "YES") == "YES";
    const std::string made = injects ? "1'b0" : fmt::format("{} >> {{{}}}", contents, low);
    text += cell.drive("F", injects ? lut : lut + "^ " + cell.net("FCI")) +
            cell.drive("FCO", fmt::format("{} ? {} : {}", lut, cell.net("FCI"), made));
  } else {
    text += cell.drive("F", lut);
  }
  const bool joins_luts = cell.has("F1");
  return text + cell.drive("OFX", fmt::format("{} ? {} : {}", cell.net("M"),
                                              cell.net(joins_luts ? "F1" : "FXB"),
                                              joins_luts ? lut : cell.net("FXA")));
}

// The slice that hands a LUT RAM its write address and data.
std::string ram_writer(const RoutedCell& cell) {
  std::string text;
  for (std::size_t bit = 0; bit < 4; ++bit) {
    text += cell.drive(fmt::format("WDO{}", bit), cell.net({"CADB"[bit], '1'})) +
            cell.drive(fmt::format("WADO{}", bit), cell.net({"DBCA"[bit], '0'}));
  }
  return text;
}

std::string flip_flop(const RoutedCell& cell) {
  const std::string first = cell.setting("REGSET") == "SET" ? "1'b1" : "1'b0";
  const std::string loaded = cell.setting("LSRMODE") == "PRLD" ? cell.net("M") : first;
  const std::string reset = cell.has("LSR") ? cell.chosen("LSR") : "1'b0";
  const bool at_once = cell.has("LSR") && cell.setting("SRMODE") == "ASYNC";
  const auto edge = [](const std::string& level) {
    return level.starts_with('!') ? "negedge " + level.substr(1) : "posedge " + level;
  };
  return fmt::format(
             "  reg {0} = {1};\n  always @({2}{3}) if ({4}) {0} <= {5}; else if ({6}) {0} <= "
             "{7};\n",
             cell.name(), first, edge(cell.chosen("CLK")), at_once ? ", " + edge(reset) : "", reset,
             loaded, cell.chosen("CE"), cell.net(cell.setting("SD") == "1" ? "DI" : "M")) +
         cell.drive("Q", cell.name());
}

std::string pad_buffer(const RoutedCell& cell, const std::string& pin) {
  const std::string text = cell.drive("O", pin);
  if (cell.setting("DIR") == "INPUT") return text;
  const std::string level = cell.net(cell.has("IOLDO") ? "IOLDO" : "I");
  return text + fmt::format("  assign {} = {}{};\n", pin,
                            cell.has("T") ? cell.net("T") + " ? 1'bz : " : "", level);
}

// `wiring` is pairs of the model's port and the cell's.
std::string pad_part(const RoutedCell& cell, const std::string& model, std::string_view wiring,
                     std::vector<std::string> pins = {}) {
  const auto names = words(wiring);
  for (std::size_t at = 0; at < names.size(); at += 2) {
    pins.push_back(fmt::format(".{}({})", names[at], cell.net(names[at + 1], "")));
  }
  return fmt::format("  {} {}({});\n", model, cell.name(words(model).front()), join(pins, ", "));
}

// A pad's registers and delay, as the cells that were packed into it. Empty for any other use.
std::string pad_logic(const RoutedCell& cell) {
  const auto reset = [&](const char* choice) {
    return fmt::format(".RST({})", cell.setting(choice) == "LSRMUX" ? cell.chosen("LSR") : "1'b0");
  };
  std::string text;
  if (cell.has("INDD")) {
    const std::string taps = parameter_literal(cell.setting("DELAY.DEL_VALUE", "0"));
    text += pad_part(cell, fmt::format("DELAYF #(.DEL_VALUE({}))", taps),
                     "A PADDI Z INDD MOVE MOVE DIRECTION DIRECTION CFLAG CFLAG",
                     {fmt::format(".LOADN({})", cell.net("LOADN", "1'b1"))});
  }
  const std::string mode = cell.setting("MODE");
  if (mode == "IDDRX1_ODDRX1" && cell.has("PADDI")) {
    text += pad_part(
        cell, "IDDRX1F", "SCLK CLK Q0 RXDATA0 Q1 RXDATA1",
        {reset("LSRIMUX"), fmt::format(".D({})", cell.net(cell.has("DI") ? "DI" : "PADDI"))});
  }
  if (mode == "IDDRX1_ODDRX1" && cell.has("IOLDO")) {
    text += pad_part(cell, "ODDRX1F", "SCLK CLK D0 TXDATA0 D1 TXDATA1 Q IOLDO", {reset("LSROMUX")});
  }
  if (mode == "ODDRXN" && cell.setting("ODDRXN.MODE") == "ODDRX2") {
    text += pad_part(cell, "ODDRX2F",
                     "SCLK CLK ECLK ECLK D0 TXDATA0 D1 TXDATA1 D2 TXDATA2 D3 TXDATA3 Q IOLDO",
                     {reset("LSROMUX")});
  }
  const bool is_other = cell.has("INFF") || cell.has("IOLTO") ||
                        cell.setting("DELAY.OUTDEL") == "ENABLED" ||
                        cell.setting("CLKIMUX") == "INV" || cell.setting("CLKOMUX") == "INV";
  return is_other ? "" : text;
}

// The checker refuses a cell that has no model, and names the place that the comment gives.
std::string model_instance(const RoutedCell& cell) {
  std::vector<std::string> parameters;
  std::vector<std::string> pins;
  for (const auto& [key, value] : cell.entry().at("parameters").items()) {
    if (key.ends_with("MUX")) continue;
    parameters.push_back(fmt::format(".{}({})", replace_all(plain_characters(key), ".", "_"),
                                     parameter_literal(value)));
  }
  for (const auto& [port, bits] : cell.entry().at("connections").items()) {
    if (bits.empty() && cell.setting(port + "MUX").empty()) continue;
    pins.push_back(fmt::format(".{}({})", plain_characters(port), cell.chosen(port)));
  }
  return fmt::format("  /* src = \"{}\" */\n  {} #({}) {}({});\n",
                     plain_characters(cell.entry().at("attributes").value("src", "")),
                     plain_characters(cell.type()), join(parameters, ", "), cell.name(),
                     join(pins, ", "));
}

std::string cell_verilog(const UnpackRequest& request, const RoutedCell& cell) {
  const std::string type = cell.type();
  if (type == "TRELLIS_COMB") return slice_logic(cell);
  if (type == "TRELLIS_FF") return flip_flop(cell);
  if (type == "TRELLIS_RAMW") return ram_writer(cell);
  if (type == "TRELLIS_ECLKBUF") return cell.drive("ECLKO", cell.net("ECLKI"));
  if (type == "DCCA" && !cell.has("CE")) return cell.drive("CLKO", cell.net("CLKI"));
  if (type == "TRELLIS_IO") {
    // By its place on the package, as the board wires it.
    const std::string site(trimmed(cell.entry().at("attributes").value("LOC", "")));
    const auto pin = std::ranges::find(request.pins, site, &Pin::site);
    if (pin != request.pins.end()) return pad_buffer(cell, pin->signal);
  }
  const std::string text = type.ends_with("IOLOGIC") ? pad_logic(cell) : "";
  return text.empty() ? model_instance(cell) : text;
}

}  // namespace

std::string routed_verilog(const UnpackRequest& request, const json& routed) {
  std::set<long> nets;
  std::string cells;
  int count = 0;
  for (const auto& [name, entry] : routed.at("cells").items()) {
    for (const json& bits : entry.at("connections")) {
      for (const json& bit : bits) nets.insert(bit.get<long>());
    }
    // Only a PLL's name is ever shown, and long names slow Verilator down.
    const std::string shown = entry.at("type") == "EHXPLLL" ? plain_characters(name) : "c";
    cells += cell_verilog(request, {entry, fmt::format("{}${}", shown, ++count)});
  }
  std::string text = "/* Generated by tfpgen from the routed design */\n" + request.top_header;
  for (const long net : nets) text += fmt::format("  wire n{};\n", net);
  return text + cells + "endmodule\n";
}

}  // namespace tfpgen::family::ecp5
