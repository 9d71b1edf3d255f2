#include <gtest/gtest.h>

#include "family/family.hpp"

namespace tfpgen::family {
namespace {

PortConstraints constraints_in(const char* file, const std::string& text) {
  return reader_of_constraints(file)->read_constraints(text);
}

TEST(Constraints, APcfGivesPinsAndRates) {
  auto ports = constraints_in("a.pcf",
                              "set_io -nowarn -pullup yes clk\t35 # 12 MHz\r\n"
                              "# set_io gone 1\n"
                              "set_io d[0] J3\n"
                              "set_frequency clk 12.5\n");
  EXPECT_EQ(ports.size(), 2);
  EXPECT_EQ(ports["clk"].pin, "35");
  EXPECT_EQ(ports["clk"].mhz, 12.5);
  EXPECT_EQ(ports["d[0]"].pin, "J3");
  EXPECT_FALSE(ports["d[0]"].mhz);
}

TEST(Constraints, AnLpfGivesPinsRatesAndDifferentialPads) {
  auto ports = constraints_in("A.LPF",
                              "BLOCK RESETPATHS; LOCATE COMP \"clk\"\n SITE \"G2\";\n"
                              "FREQUENCY PORT \"clk\" 32768 Hz; frequency port fast 25MHz;\n"
                              "IOBUF PORT \"clk\" IO_TYPE=LVCMOS33;\n"
                              "IOBUF PORT \"p[0]\" IO_TYPE=LVCMOS33D DRIVE=4; // a pair\n");
  EXPECT_EQ(ports["clk"].pin, "G2");
  EXPECT_EQ(ports["clk"].mhz, 0.032768);
  EXPECT_EQ(ports["fast"].mhz, 25);
  EXPECT_FALSE(ports["clk"].is_differential);
  EXPECT_TRUE(ports["p[0]"].is_differential);
}

TEST(Constraints, ARateThatIsNoOscillatorsIsPassedOver) {
  for (const std::string rate : {"nan", "-5", "0", "1e9", "fast"})
    EXPECT_FALSE(constraints_in("a.pcf", "set_frequency clk " + rate)["clk"].mhz) << rate;
}

}  // namespace
}  // namespace tfpgen::family
