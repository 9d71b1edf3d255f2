#include <gmock/gmock.h>

#include "helpers/prover.hpp"

namespace tfpgen::test {
namespace {

using testing::_;
using testing::AllOf;
using testing::Each;
using testing::Pair;
using testing::SizeIs;

Proof encoder_proof() {
  return {.top = "encoder_properties",
          .sources = source_files({"templates/link/tfpgen_tmds_encoder.v",
                                   "bench/flowchart_encoder.v", "tests/link/encoder_properties.v"}),
          .depth = 8,
          .probes = {{"probe_cnt", "u_flowchart.cnt"},
                     {"probe_level", "u_encoder.level"},
                     {"probe_tie_down_2", "u_encoder.tie_down_2"}}};
}

Verdict verdict_with(const std::string& right, const std::string& wrong) {
  return prove(with_fault(encoder_proof(), right, wrong)).verdict;
}

TEST(EncoderProof, EqualsTheFlowchartAndBoundsDisparity) {
  const ProofResult result = prove(encoder_proof());
  EXPECT_EQ(result.verdict, Verdict::proved) << result.log;
}

TEST(EncoderProof, ReachesEveryCover) {
  EXPECT_THAT(reach_covers(encoder_proof()), AllOf(SizeIs(6), Each(Pair(_, true))));
}

TEST(EncoderProof, ReachesNoCoverBeforeThePipelineFills) {
  Proof proof = encoder_proof();
  proof.depth = 4;
  EXPECT_THAT(reach_covers(proof), AllOf(SizeIs(6), Each(Pair(_, false))));
}

TEST(EncoderProof, RefutesATighterBound) {
  EXPECT_EQ(verdict_with("disparity <= 8", "disparity <= 6"), Verdict::refuted);
}

TEST(EncoderProof, RefutesPlantedFaults) {
  EXPECT_EQ(verdict_with("{step, tie_down_2}", "{step, 1'b1}"), Verdict::refuted);
  EXPECT_EQ(verdict_with("blank_2 <= !de_1", "blank_2 <= !de_1 && !de_2"), Verdict::refuted);
  EXPECT_EQ(verdict_with("use_xnor & de_1", "use_xnor"), Verdict::refuted);
}

}  // namespace
}  // namespace tfpgen::test
