#include "sim/source.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace tfpgen::sim {
namespace {

std::string written(const std::string& name, std::uint32_t start = 0) {
  return fmt::format("  reg [31:0] {} /*verilator public_flat_rw*/ = 32'd{};\n", name, start);
}

std::string read(const std::string& name, const std::string& value) {
  return fmt::format("  wire [31:0] {} /*verilator public_flat_rd*/ = {};\n", name, value);
}

// `pattern` for each bit of a pin, separated by commas. Verilator tells z only on a whole net.
std::string each_bit(const Pin& pin, const std::string& pattern) {
  std::vector<std::string> bits;
  for (int bit = pin.width - 1; bit >= 0; --bit) {
    bits.push_back(replace_all(pattern, "@", fmt::format("{}_wire{}", pin.name, bit)));
  }
  return join(bits, ", ");
}

// Declares the pin and returns what its port connects to.
std::string declare(const Pin& pin, std::string& text) {
  const std::string wire = pin.name + "_wire";
  switch (pin.kind) {
    case PinKind::input:
      text += written(pin.name, pin.idle);
      text += fmt::format("  wire [{0}:0] {1} = {2}[{0}:0];\n", pin.width - 1, wire, pin.name);
      return wire;
    case PinKind::output:
      text += fmt::format("  wire [{}:0] {};\n", pin.width - 1, wire) + read(pin.name, wire);
      return wire;
    case PinKind::pad:
      text += fmt::format("  wire {};\n", each_bit(pin, "@"));
      // Verilator takes 0 for z on a net that no driver can leave, so each gets one that has left.
      // Logic that hangs on a variable that we may write would run again at every evaluation.
      text += fmt::format("  reg {}_grounded /*verilator public_flat_rd*/ = 1'b0;\n", pin.name);
      text += fmt::format("  assign {};\n",
                          each_bit(pin, "@ = " + pin.name + "_grounded ? 1'b0 : 1'bz"));
      text += read(pin.name, "{" + each_bit(pin, "@") + "}");
      text += read(pin.name + "_floats", "{" + each_bit(pin, "@ === 1'bz") + "}");
      return "{" + each_bit(pin, "@") + "}";
    case PinKind::open_drain:
      text += written(pin.name);
      text += fmt::format("  wire {0};\n  pullup ({0});\n  assign {0} = {1}[0] ? 1'bz : 1'b0;\n",
                          wire, pin.name);
      text += read(pin.name + "_level", wire);
      return wire;
    case PinKind::pulled:
      text += fmt::format("  wire {};\n", each_bit(pin, "@"));
      for (int bit = 0; bit < pin.width; ++bit) {
        text += fmt::format("  pull{} ({}{});\n", (pin.idle >> bit & 1) != 0 ? "up" : "down", wire,
                            bit);
      }
      text += read(pin.name, "{" + each_bit(pin, "@") + "}");
      return "{" + each_bit(pin, "@") + "}";
    case PinKind::net:
      text += read(pin.name, "dut." + pin.name);
      break;
  }
  return "";
}

}  // namespace

std::string harness_verilog(const Source& source) {
  std::string text = fmt::format("module {};\n", harness_module);
  std::vector<std::string> connections;
  for (const Pin& pin : source.pins) {
    const std::string wire = declare(pin, text);
    if (!wire.empty())
      connections.push_back(fmt::format(".{}({})", pin.port.empty() ? pin.name : pin.port, wire));
  }
  return text +
         fmt::format("  {} dut (\n    {});\nendmodule\n", source.top, join(connections, ",\n    "));
}

}  // namespace tfpgen::sim
