#include "check/planted.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/text.hpp"

namespace tfpgen::test {

void wrap_core(Generated& core, const std::vector<Fault>& faults, const std::string& logic) {
  core.edit("core", "module dvi_core", "module dvi_core_good");
  std::vector<std::string> ports;
  std::vector<std::string> connections;
  std::string wires;
  std::string assignments;
  for (const auto& port : core.design.core_ports) {
    const bool input = port.direction == chip::Direction::input;
    const std::string range = fmt::format("[{}:0]", port.width - 1);
    std::string value = input ? port.name : port.name + "_good";
    if (!input) wires += fmt::format("wire {} {};\n", range, value);
    for (std::size_t index = 0; index < faults.size(); ++index) {
      const auto found = faults[index].ports.find(port.name);
      if (found == faults[index].ports.end()) continue;
      value = fmt::format("fault[0] == {} ? ({}) : {}", index + 1, found->second, value);
    }
    ports.push_back(fmt::format("{} {} {}", input ? "input" : "output", range, port.name));
    connections.push_back(fmt::format(".{}({})", port.name, input ? value : port.name + "_good"));
    if (!input) assignments += fmt::format("assign {} = {};\n", port.name, value);
  }
  write_file(core.options.design_folder / "rtl/faulty.v",
             fmt::format("module dvi_core({});\nreg [7:0] fault [0:0];\n"
                         "initial $readmemh(\"fault.hex\", fault);\n{}{}{}dvi_core_good u({});\n"
                         "endmodule\n",
                         join(ports, ", "), wires, logic, assignments, join(connections, ",\n")));
}

void expect_each_caught(Generated& core, const std::vector<Fault>& faults,
                        const std::string& logic) {
  wrap_core(core, faults, logic);
  for (std::size_t number = 0; number <= faults.size(); ++number) {
    write_file(core.options.design_folder / "fault.hex", fmt::format("{:x}\n", number));
    EXPECT_THAT(core.verdict(),
                testing::ContainsRegex(number == 0 ? "^passed$" : faults[number - 1].message))
        << "fault " << number;
  }
}

}  // namespace tfpgen::test
