#include <gmock/gmock.h>

#include <csignal>

#include "helpers/workspace.hpp"
#include "support/background.hpp"
#include "support/diagnostic.hpp"
#include "support/frequency.hpp"
#include "support/hash.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Frequency, AChainOfDividersLosesNothing) {
  const Frequency start = Frequency::from_mhz(25);
  EXPECT_EQ(start.scaled(27, 50).scaled(55, 2), Frequency::from_mhz(371.25));
  EXPECT_EQ(start.scaled(1, 3).scaled(3), start);
  EXPECT_LT(start.scaled(1, 3), Frequency::hz(8333334));
  EXPECT_EQ(start.scaled(1, 3).text(), "8.3333 MHz");
}

TEST(Text, SuggestsOnlyNearSpellings) {
  EXPECT_EQ(nearest_spelling("Bus_Widht", {"board", "bus_width"}), "bus_width");
  EXPECT_EQ(nearest_spelling("colour", {"board", "bus_width"}), std::nullopt);
}

TEST(Text, QuotingHidesControlCharactersAndKeepsWholeCharacters) {
  EXPECT_EQ(in_quotes("a\x1b[0m\n"), R"("a\x1b[0m\x0a")");
  EXPECT_EQ(in_quotes(std::string(119, 'a') + "é"), "\"" + std::string(119, 'a') + "...\"");
}

TEST(Text, AShellReadsAWordBackUnchanged) {
  for (const std::string word : {"", "a b", "it's", "$HOME `id` \\ \"x\"; #", "a\nb", "*"}) {
    EXPECT_EQ(run({{"sh", "-c", "printf %s " + shell_word(word)}}).out, word);
  }
}

TEST(Hash, SeesWhereItemsEnd) { EXPECT_NE(hash_of_all({"ab", "c"}), hash_of_all({"a", "bc"})); }

TEST(Files, AnEndlessFileIsRefusedAtTheLimit) {
  EXPECT_THAT([] { read_file("/dev/zero", 1000); },
              ThrowsMessage<Failure>(HasSubstr("limit of 1000 bytes")));
}

TEST(Files, AFailedWriteLeavesNothingBehind) {
  const test::Workspace folder;
  folder.write("taken/inside", "x");
  EXPECT_THROW(write_file(folder / "taken", "y"), Failure);
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
}

TEST(Process, KeepsStreamsApartAndReportsHowItEnded) {
  const auto outcome = run({{"sh", "-c", "echo $WORD; echo e >&2; exit 7"}, {}, {"WORD=o"}});
  EXPECT_EQ(outcome.status, 7);
  EXPECT_EQ(outcome.out, "o\n");
  EXPECT_EQ(outcome.err, "e\n");
  EXPECT_EQ(run({{"sh", "-c", "kill -9 $$"}}).status, 137);
  EXPECT_EQ(run({{"sh", "-c", "kill -9 $$"}}).ending(), "was killed by signal 9");
  EXPECT_EQ(run({{"sh", "-c", "exit 137"}}).ending(), "ended with status 137");
  EXPECT_EQ(run({{"sh", "-c", "exit 255"}}).ending(), "ended with status 255");
  EXPECT_EQ(run({{"no-such-program-anywhere"}}).status, 127);
}

TEST(Tools, AFailureShowsTheStageItsDecisiveLineAndTheLog) {
  const test::Workspace folder;
  const auto stage = [&] {
    run_stage("routing", {{"sh", "-c", "echo Info: a; echo ERROR: no way; echo bye; exit 1"}},
              folder / "the.log");
  };
  EXPECT_THAT(stage, ThrowsMessage<Failure>(testing::AllOf(HasSubstr("routing failed"),
                                                           HasSubstr("note: ERROR: no way\n"),
                                                           HasSubstr("the.log"))));
  EXPECT_THAT(folder.read("the.log"), HasSubstr("Info: a\n"));
}

TEST(Background, EndsItsToolIfNobodyWantsTheResult) {
  Outcome outcome;
  {
    const Background<int> unwanted([&] { return (outcome = run({{"sleep", "600"}})).status; });
  }
  EXPECT_EQ(outcome.signal, SIGTERM);
  EXPECT_EQ(Background<int>([] { return run({{"sh", "-c", "exit 7"}}).status; }).get(), 7);
}

}  // namespace
}  // namespace tfpgen
