#include <gmock/gmock.h>

#include "helpers/prover.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"

namespace tfpgen::test {
namespace {

using testing::_;
using testing::Each;
using testing::Pair;

Proof ecc_proof(int width) {
  return {.top = "packet_ecc_properties",
          .sources = source_files(
              {"templates/link/hdmi/tfpgen_packet_ecc.v", "tests/link/packet_ecc_properties.v"}),
          .depth = 34,
          .parameters = {{"WIDTH", width}},
          .probes = {{"probe_remainder", "u_ecc.remainder"}}};
}

// Each is a wire of the top, named "probe_" and its last part.
std::map<std::string, std::string> probes_of(const std::string& instance, std::string_view paths) {
  std::map<std::string, std::string> probes;
  for (const auto& path : words(paths))
    probes["probe_" + split(path, '.').back()] = instance + "." + path;
  return probes;
}

Proof framing_proof() {
  std::vector<std::string> paths{
      "tests/link/hdmi_framing_properties.v", "templates/link/tfpgen_link_encoder.v",
      "templates/link/tfpgen_tmds_encoder.v", "templates/chips/common/tfpgen_delay.v"};
  for (const auto& file : resources_in("templates/link/hdmi/")) {
    if (file.path.ends_with(".v")) paths.emplace_back(file.path);
  }
  return {.top = "hdmi_framing_properties",
          .sources = source_files(paths),
          .depth = 60,
          .probes = probes_of("u_encoder",
                              "dvi_symbols position hdmi coded preamble island_preamble "
                              "video_guard u_framer.idle u_framer.sending"),
          .freed = {{"u_encoder.line_ends", 1},
                    {"u_encoder.wanted", 1},
                    {"u_encoder.packet_bits", 9},
                    {"u_encoder.rgb", 24}}};
}

Proof room_proof() {
  return {.top = "island_room_properties",
          .sources = source_files({"templates/link/hdmi/tfpgen_island_framer.v",
                                   "tests/link/island_room_properties.v"}),
          .depth = 60,
          .probes = probes_of("u_framer",
                              "fitted position room left starts measuring sending uncut idle")};
}

// An island comes only after a line has been measured.
Proof two_lines_deep(Proof proof) {
  proof.depth = 116;
  return proof;
}

Verdict island_verdict(const Proof& proof, const std::string& right, const std::string& wrong) {
  return prove(with_fault(two_lines_deep(proof), right, wrong)).verdict;
}

TEST(PacketEccProof, MakesEveryBlockAMultipleOfTheGenerator) {
  for (const int width : {1, 2}) {
    const ProofResult result = prove(ecc_proof(width));
    EXPECT_EQ(result.verdict, Verdict::proved) << result.log;
    EXPECT_THAT(reach_covers(ecc_proof(width)), Each(Pair(_, true)));
  }
}

TEST(PacketEccProof, RefutesPlantedFaults) {
  EXPECT_EQ(prove(with_fault(ecc_proof(2), "8'h83", "8'h8B")).verdict, Verdict::refuted);
  EXPECT_EQ(prove(with_fault(ecc_proof(1), "!check && ", "")).verdict, Verdict::refuted);
}

TEST(HdmiFramingProof, HoldsForAnyInput) {
  for (const Proof& proof : {framing_proof(), room_proof()}) {
    const ProofResult result = prove(proof);
    EXPECT_EQ(result.verdict, Verdict::proved) << result.log;
    EXPECT_THAT(reach_covers(two_lines_deep(proof)), Each(Pair(_, true))) << proof.top;
  }
}

TEST(HdmiFramingProof, RefutesPlantedFaults) {
  EXPECT_EQ(island_verdict(framing_proof(), "{!starts_island,", "{1'b1,"), Verdict::refuted);
  EXPECT_EQ(island_verdict(framing_proof(), "sent[2] || sent[6]", "sent[2] || sent[5]"),
            Verdict::refuted);
  EXPECT_EQ(island_verdict(room_proof(), "position == 5'd8", "position == 5'd7"), Verdict::refuted);
}

}  // namespace
}  // namespace tfpgen::test
