#include <gmock/gmock.h>

#include "family/family.hpp"

namespace tfpgen::test {
namespace {

int plls_of(const char* family, const char* device, const char* package) {
  const config::Board board{.family = family, .device = device, .package = package};
  return family::family_of(board).pll_limits(board).count;
}

TEST(Devices, HaveTheirMakersNumberOfPlls) {
  EXPECT_EQ(plls_of("ice40", "up5k", "sg48"), 1);
  EXPECT_EQ(plls_of("ice40", "hx1k", "tq144"), 1);
  EXPECT_EQ(plls_of("ice40", "hx4k", "tq144"), 2);
  EXPECT_EQ(plls_of("ice40", "lp8k", "cm121"), 2);
  EXPECT_EQ(plls_of("ice40", "lp8k", "cm81"), 1);
  EXPECT_EQ(plls_of("ecp5", "um-25k", "CABGA381"), 2);
  EXPECT_EQ(plls_of("ecp5", "45k", "CABGA381"), 4);
  EXPECT_EQ(plls_of("ecp5", "um5g-85k", "CABGA381"), 4);
}

TEST(Devices, EachHasRatingsInEachGrade) {
  for (const auto* one : family::families()) {
    for (const auto& device : one->catalog_entry().devices) {
      for (const auto& speed :
           device.speeds.empty() ? std::vector<std::string>{""} : device.speeds) {
        const config::Board board{.device = device.name, .speed = speed};
        EXPECT_THAT(one->ratings(board, {.plls = {{Frequency::from_mhz(125)}}}),
                    testing::AllOf(
                        testing::Not(testing::IsEmpty()),
                        testing::Each(testing::Field(&family::Rating::limit_mhz, testing::Gt(0)))))
            << device.name << " " << speed;
      }
    }
  }
}

}  // namespace
}  // namespace tfpgen::test
