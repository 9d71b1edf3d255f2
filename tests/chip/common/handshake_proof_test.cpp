#include <gmock/gmock.h>

#include "helpers/prover.hpp"

namespace tfpgen::test {
namespace {

Proof handshake_proof() {
  return {.top = "handshake_properties",
          .sources = source_files({"templates/chips/common/tfpgen_handshake.v",
                                   "templates/chips/common/tfpgen_sync.v",
                                   "tests/chip/common/handshake_properties.v"}),
          .depth = 48,
          .probes = {{"held", "u_handshake.held"}},
          .several_clocks = true,
          .find_invariant = true};
}

TEST(HandshakeProof, TakesOnlySamplesThatStandStill) {
  const ProofResult result = prove(handshake_proof());
  EXPECT_EQ(result.verdict, Verdict::proved) << result.log;
}

TEST(HandshakeProof, ReachesItsCover) {
  EXPECT_THAT(reach_covers(handshake_proof()),
              testing::ElementsAre(testing::Pair("cover_second_value", true)));
}

TEST(HandshakeProof, RefutesPlantedFaults) {
  for (const auto& [right, wrong] : {std::pair{"if (give) begin", "if (1'b1) begin"},
                                     {"if (give) begin", "if (!give) begin"},
                                     {"else if (take) out", "else if (!take) out"}}) {
    EXPECT_EQ(prove(with_fault(handshake_proof(), right, wrong)).verdict, Verdict::refuted)
        << wrong;
  }
}

}  // namespace
}  // namespace tfpgen::test
