// A bitstream back into Verilog, by IceStorm.
#include <fmt/core.h>

#include "family/ice40/devices.hpp"
#include "family/ice40/ice40.hpp"
#include "support/text.hpp"

namespace tfpgen::family::ice40 {
namespace {

constexpr const char* fabric_module = "unpacked";

std::string pad_name(const Pin& pin) { return "pad_" + pin.site; }

// icebox_vlog reads neither options nor the bits of a bus in a PCF file.
std::string pad_names(const UnpackRequest& request) {
  std::string text;
  for (const auto& pin : request.pins) {
    text += fmt::format("set_io {} {}\n", pad_name(pin), pin.site);
  }
  return text;
}

// A bitstream has no names: the board's pins give the ports theirs.
std::string board_wiring(const UnpackRequest& request) {
  std::vector<std::string> pads;
  pads.reserve(request.pins.size());
  for (const auto& pin : request.pins) {
    pads.push_back(fmt::format(".{}({})", pad_name(pin), pin.signal));
  }
  return fmt::format("{}  {} chip ({});\nendmodule\n", request.top_header, fabric_module,
                     join(pads, ", "));
}

// No bit routes a PLL's own pad to it, so icebox_vlog leaves that input open.
void connect_pll_pad(const UnpackRequest& request, std::string& verilog) {
  const auto start = verilog.find(".PACKAGEPIN(n");
  if (start == std::string::npos) return;
  for (const auto& pin : request.pins) {
    if (pin.signal != request.pll_pad) continue;
    verilog.replace(start, verilog.find(')', start) - start, ".PACKAGEPIN(" + pad_name(pin));
  }
}

class Icebox final : public Unpacker {
 public:
  Icebox() { tools = {to_text_, to_verilog_}; }

  std::string verilog(const UnpackRequest& request) const override {
    const auto run_tool = [&](const Tool& tool, const Arguments& arguments) {
      return run_stage("unpacking the bitstream",
                       {followed_by({require_tool(tool)}, arguments), request.folder},
                       request.folder / request.work_folder / (tool.name + ".log"))
          .out;
    };
    const std::string stem = request.work_folder + "/unpacked";
    const std::string package = request.board.package + device_of(request.board).pinout;
    write_file(request.folder / (stem + ".pcf"), pad_names(request));
    run_tool(to_text_, {request.bitstream, stem + ".asc"});
    std::string fabric = run_tool(to_verilog_, {"-s", "-n", fabric_module, "-d", package, "-p",
                                                stem + ".pcf", stem + ".asc"});
    connect_pll_pad(request, fabric);
    return fabric + board_wiring(request);
  }

 private:
  Tool to_text_{"iceunpack", "ICEUNPACK", "", "apt install fpga-icestorm"};
  Tool to_verilog_{"icebox_vlog", "ICEBOX_VLOG", "", "apt install fpga-icestorm"};
};

}  // namespace

const Unpacker& unpacker() {
  static const Icebox icebox;
  return icebox;
}

}  // namespace tfpgen::family::ice40
