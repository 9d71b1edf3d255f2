// Trellis turns a bitstream into settings, not gates. So the gates are the routed design's, and the
// bitstream is held against that.
#include <nlohmann/json.hpp>

#include "family/ecp5/ecp5.hpp"
#include "family/ecp5/readback.hpp"
#include "family/ecp5/routed_gates.hpp"
#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::family::ecp5 {
namespace {

class RoutedDesign final : public Unpacker {
 public:
  RoutedDesign() {
    tools = {{"ecpunpack", "ECPUNPACK", "", from_setup}};
    through_routed_design = true;
  }

  std::string verilog(const UnpackRequest& request) const override {
    try {
      const auto routed = nlohmann::json::parse(read_file(request.folder / request.routed_netlist));
      require_bitstream_of(routed, request, tools.front());
      return routed_verilog(request, routed.at("modules").front());
    } catch (const nlohmann::json::exception& error) {
      fail({request.routed_netlist, "", Code::no_bitstream,
            "this is not a routed design as nextpnr writes it", "build the bitstream again",
            printable(error.what())});
    }
  }
};

}  // namespace

const Unpacker& unpacker() {
  static const RoutedDesign routed;
  return routed;
}

}  // namespace tfpgen::family::ecp5
