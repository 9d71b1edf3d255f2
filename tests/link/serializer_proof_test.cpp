#include <gmock/gmock.h>

#include "helpers/prover.hpp"

namespace tfpgen::test {
namespace {

using testing::_;
using testing::AllOf;
using testing::Each;
using testing::Pair;
using testing::SizeIs;

constexpr int induction_steps = 56;
constexpr int steps_to_two_words_after_align = 135;

struct Gearing {
  int width;
  int latency;  // in half shift clocks
};

class SerializerProof : public testing::TestWithParam<Gearing> {
 protected:
  static Proof proof(int depth) {
    return {.top = "serializer_properties",
            .sources = source_files(
                {"templates/link/tfpgen_serializer.v", "templates/link/tfpgen_word_phase.v",
                 "templates/chips/common/tfpgen_sync.v", "tests/link/serializer_properties.v"}),
            .depth = depth,
            .parameters = {{"WIDTH", GetParam().width},
                           {"LATENCY", GetParam().latency},
                           {"INVERT", 0b1010}},
            .several_clocks = true};
  }

  static Verdict verdict_with(const std::string& right, const std::string& wrong) {
    return prove(with_fault(proof(steps_to_two_words_after_align), right, wrong)).verdict;
  }
};

TEST_P(SerializerProof, SendsEachWordOnceAndInOrder) {
  const ProofResult result = prove(proof(induction_steps));
  EXPECT_EQ(result.verdict, Verdict::proved) << result.log;
}

TEST_P(SerializerProof, ReachesEveryCover) {
  EXPECT_THAT(reach_covers(proof(steps_to_two_words_after_align)),
              AllOf(SizeIs(2), Each(Pair(_, true))));
}

TEST_P(SerializerProof, RefutesPlantedFaults) {
  // Following the jitter drops and repeats bits.
  EXPECT_EQ(verdict_with("flipped && (aligning ||", "flipped && (1'b1 ||"), Verdict::refuted);
  EXPECT_EQ(verdict_with("{CLOCK_SYMBOL, symbols}", "{CLOCK_SYMBOL, symbols[28:0], symbols[29]}"),
            Verdict::refuted);
}

INSTANTIATE_TEST_SUITE_P(Width, SerializerProof, testing::Values(Gearing{2, 15}, Gearing{4, 20}),
                         [](const auto& test) { return std::to_string(test.param.width); });

}  // namespace
}  // namespace tfpgen::test
