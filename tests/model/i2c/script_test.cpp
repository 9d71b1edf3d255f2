#include "model/i2c/script.hpp"

#include <gmock/gmock.h>

#include <random>

#include "model/tfp410/fixtures.hpp"
#include "model/wording.hpp"

namespace tfpgen::model::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// "w38 08 BF r38 1 P" for each transaction, or the first error.
std::string traffic(std::string_view text) {
  const I2cScript script = parse_i2c_script(text);
  if (!script.errors.empty()) return script.errors[0].message;
  std::string line;
  for (const I2cTransaction& transaction : script.transactions) {
    for (const I2cMessage& message : transaction.messages) {
      line += (message.read ? "r" : "w") + hex(message.address, 2).substr(2) + " ";
      for (const std::uint8_t byte : message.bytes) line += hex(byte, 2).substr(2) + " ";
      if (message.read) line += std::to_string(message.read_length) + " ";
    }
    line += "P";
  }
  return line;
}

std::vector<std::string> printed(std::string_view text) {
  Chip chip({.control = Control::i2c});
  std::vector<std::string> lines;
  Bytes previous;
  for (const I2cTransaction& transaction : parse_i2c_script(text).transactions) {
    Bytes bytes;
    for (const I2cMessage& message : messages_to_send(transaction, previous)) {
      chip.i2c_start();
      chip.i2c_address(message.address, message.read);
      for (const std::uint8_t byte : message.bytes) chip.i2c_write(byte);
      for (int count = 0; count < message.read_length; ++count)
        bytes.push_back(chip.i2c_read().value);
    }
    chip.i2c_stop();
    for (const std::string& line : format_reads(transaction, bytes)) lines.push_back(line);
    previous = bytes;
  }
  return lines;
}

TEST(I2cScript, CommandsBecomeTheToolsTraffic) {
  for (const auto& [line, expected] : std::vector<std::pair<const char*, const char*>>{
           {"i2cset -y 1 0x38 0x08 0xbf", "w38 08 BF P"},
           {"sudo /usr/sbin/i2cset -fy 0 56 010 0XBF b", "w38 08 BF P"},
           {"i2cset 1 0x38 8", "w38 08 P"},
           {"i2cset $BUS 0x38 8 c -y", "w38 08 P"},
           {"i2cset -y 'i915 gmbus dpb' 0x38 0x36 640 w", "w38 36 80 02 P"},
           {"i2cset -y 1 0x38 8 1 2 3 i", "w38 08 01 02 03 P"},
           {"i2cset -y 1 0x38 8 7 9 s", "w38 08 02 07 09 P"},
           {"i2cset -y -rm0x01 1 0x38 8 1", "w38 08 r38 1 Pw38 08 01 Pw38 08 r38 1 P"},
           {"i2cget -y 1 0x38", "r38 1 P"},
           {"i2cget -y -a 1 0x03 9", "w03 09 r03 1 P"},
           {"i2cget -y 1 0x38 2 w", "w38 02 r38 2 P"},
           {"i2cget -y 1 0x38 2 c", "w38 02 Pr38 1 P"},
           {"i2cget -y 1 0x38 0 i", "w38 00 r38 32 P"},
           {"i2cget -y 1 0x38 0 i 5", "w38 00 r38 5 P"},
           {"i2ctransfer -y 1 w1@0x38 0 r4 r1@0x39 w0", "w38 00 r38 4 r39 1 w39 P"},
           {"i2ctransfer -y 1 w4@0x38 8 0xfe+ w3 1- w2 7= w3 0p",
            "w38 08 FE FF 00 w38 01 00 FF w38 07 07 w38 00 50 B0 P"},
           {"i2cget 1 0x38 && sleep 1; i2cget 1 0x39", "r38 1 PPr39 1 P"},
           {"", ""}}) {
    EXPECT_EQ(traffic(line), expected) << line;
  }
}

TEST(I2cScript, TheShellAroundTheCommandsIsRead) {
  for (const char* text :
       {"i2cset -y 1 0x38 8 0xbf >/dev/null 2>&1 || exit 1",
        "i2cset -y 1 0x38 8 0xbf 2> log || { echo no; exit 1; }\nexit 0\ni2cset -y 1 0x38 8 0",
        "true || { exit 1; }\necho y | i2cset 1 0x38 8 0xbf | tee log",
        "i2cset \u2013y 1 \u201c0x38\u201d 8\u00a00xbf",
        "#!/bin/sh\nset -e\nexport A=0x39 R=8\nA=0x38\nSET=\"i2cset -y 1 $A\"\n$SET \"${R}\" "
        "${V:-0xbf}\necho '$A' > f",
        "root@board:~# i2cset -y 1 0x38 8 0xbf\nroot@board:~# dmesg | tail\n[ 1.2] i2c i2c-1: "
        "ready\nroot@board:~#",
        "[pi@zero ~]$ sudo i2cset 1 0x38 8 0xbf\nWARNING! This program can confuse your I2C "
        "bus\nContinue? [Y/n] y",
        "/ # i2cset -y 1 0x38 8 0\nError: Write failed\n/ # i2cset -y 1 0x38 \\\n 8 0xbf",
        "=> i2c dev 1\nSetting bus to 1\n=> i2c mw 38 08.1 bf",
        "/bin/echo $NAME\n/usr/sbin/i2cset $BUS 0x38 8 0xbf",
        "setenv chip 0x38; i2c mw ${chip} 8 bf 1"}) {
    EXPECT_EQ(traffic(text), "w38 08 BF P") << text;
  }
  EXPECT_EQ(traffic("i2c mw 38 36 10 2; i2c md 38 0"), "w38 36 10 Pw38 37 10 Pw38 00 r38 16 P");
  EXPECT_EQ(traffic("i2cdetect -l; i2cdetect -y -r 1 0x38 0x39"), "r38 1 r39 1 P");
  // No line of a session that may write is passed over as output.
  EXPECT_EQ(traffic("$ ls\nfor r in 8; do i2cset -y 1 0x38 $r 0; done"), "unknown command");
}

TEST(I2cScript, WhatARealChipPrintedIsKept) {
  const auto pasted = [](const std::string& text) {
    RegisterValues all;
    for (I2cTransaction& one : parse_i2c_script(text).transactions) all.merge(one.pasted);
    return all;
  };
  const RegisterValues wanted{{8, 0xBF}, {9, 0x06}};
  for (const char* text :
       {"$ i2cget -y 1 0x38 8\n0xbf\n$ i2cget -y 1 0x38 9\n0x06", "# i2cget -y 1 0x38 8 w\n0x06bf",
        "i2ctransfer -y 1 w1@0x38 8 r2\n0xbf 0x06", "=> i2c md 38 8 2\n0008: bf 06    ..",
        "My dump:\n     0  1  2\n00:                         bf 06                              ab",
        "00: XX XX XX XX XX XX XX XX bf 06 XX XX XX XX XX XX XXXXXXXX??XXXXXX", "08: 06bf 8006"}) {
    EXPECT_EQ(pasted(text), wanted) << text;
  }
  EXPECT_EQ(pasted("$ i2cdetect -y 1\n30: -- -- 32 -- -- -- -- -- 38 -- -- -- -- -- -- --"),
            RegisterValues{});
  EXPECT_EQ(traffic("00: XX XX XX XX"), "the chip did not answer for this dump");
  std::string many;
  for (int count = 0; count < 6000; ++count) many += "00: 4c 01 10 04\n";
  EXPECT_THAT(traffic(many), HasSubstr("more than 65536 bytes"));
}

TEST(I2cScript, KeepsLineNumbersThroughCommentsAndLineEnds) {
  const I2cScript script = parse_i2c_script(
      "\xEF\xBB\xBF#!/bin/sh\r\n\r\n\ti2cset -y 1 \\\r\n 0x38 8 0xbf # it's on\r\nsleep 0.25s");
  ASSERT_EQ(script.transactions.size(), 2U);
  EXPECT_EQ(script.transactions[0].line, 3);
  EXPECT_EQ(script.transactions[0].text, "i2cset -y 1 0x38 8 0xbf");
  EXPECT_EQ(script.transactions[1].line, 5);
  EXPECT_EQ(script.transactions[1].sleep_seconds, 0.25);
}

TEST(I2cScript, PrintsAsTheToolsDo) {
  EXPECT_THAT(printed("i2cget -y 1 0x38 0\n"
                      "i2cget -y 1 0x38 0 w\n"
                      "i2ctransfer -y 1 w1@0x38 0 r2 r3\n"
                      "i2cset -y -r -m 0x03 1 0x38 8 0x41\n"
                      "i2cset -y -m 0xff00 1 0x38 0x0c 0x1234 w\n"
                      "i2cget -y 1 0x38 0x0c i 2\n"
                      "i2cset -y -r 1 0x38 2 0x1234 w\n"
                      "i2cdump -y -r 2-3 1 0x38\n"),
              ElementsAre("0x4c", "0x014c", "0x4c 0x01", "0x10 0x04 0x00",
                          "Value 0xbd written, readback matched", "0xa9 0x12",
                          "Warning - data mismatch - wrote 0x1234, read back 0x0410",
                          HasSubstr("0  1  2"), "00:       10 04"));
}

TEST(I2cScript, ReportsEveryBadLineWithAWayForward) {
  struct Case {
    const char* line;
    const char* word;
    const char* advice;
  };
  const std::vector<Case> cases = {
      {"for r in 8 9", "for", "unknown command"},
      {"V=$(i2cget -y 1 0x38 8)", "$(", "needs a shell"},
      {"true || i2cset -y 1 0x38 8 1", "i2cset", "only if another command fails"},
      {"i2cdump -r 9 1 0x38", "9", "two ends"},
      {"i2c mw 38 8.2 bf", "8.2", "one byte of sub-address"},
      {"i2c mm 38 8", "mm", "does not play"},
      {"i2cset -y 1 0x38 08 0xbf", "08", "octal"},
      {"i2cset -y 1 0x38 8 bf", "bf", "with 0x"},
      {"i2cset -y 1 0x38 8 0x", "0x", "not a number"},
      {"i2cset -y 1 0x38 8 256", "256", "0 to 255"},
      {"i2cset -y 1 0x38 8 -1", "-1", "not a number"},
      {"i2cset -y 1 0x38 8 99999999999999999999", "99999999999999999999", "out of range"},
      {"i2cset -y 1 $CHIP 8 1", "$CHIP", "variables"},
      {"i2cset -y 0x38 8 0xbf", "0x38", "bus number is missing"},
      {"i2cset -y 1 0x7e 8 1", "0x7e", "give 0x3f"},
      {"i2cset -y 1 3 8 1", "3", "-a"},
      {"i2cset -y 1 0x38 8 1 2", "2", "end the line with i"},
      {"i2cset -y 1 0x38 8 w", "w", "value is missing"},
      {"i2cset -y 1 0x38 8 1 bp", "bp", "packet error"},
      {"i2cset -r 1 0x38 8 1 2 i", "-r", "mode b or w"},
      {"i2cset 1 0x38 8 1 -m", "-m", "mask is missing"},
      {"i2cget -z 1 0x38", "-z", "usage: i2cget"},
      {"i2cget", "i2cget", "bus number is missing"},
      {"i2cget 1 0x38 0 s", "s", "not a mode"},
      {"i2cget 1 0x38 0 b 4", "4", "too many"},
      {"i2ctransfer w1@0x38 0", "w1@0x38", "bus number is missing"},
      {"i2ctransfer 1 r1", "r1", "w1@0x38"},
      {"i2ctransfer 1 r0@0x38", "0", "1 to 65535"},
      {"i2ctransfer 1 w2@0x38 8", "8", "data byte 2 of 2"},
      {"i2ctransfer 1 w1@0x38 8 9", "9", "starts with r or w"},
      {"sleep soon", "soon", "seconds"},
      {"i2ctransfer 1 r65535@0x38", "i2ctransfer", "65536 bytes"}};
  std::string text = "i2cget -y 1 0x38 0\n";
  for (const Case& bad : cases) text += std::string(bad.line) + "\n";
  const I2cScript script = parse_i2c_script(text);
  EXPECT_TRUE(script.transactions.empty());
  ASSERT_EQ(script.errors.size(), cases.size());
  for (int index = 0; index < std::ssize(cases); ++index) {
    const ScriptError& error = script.errors[index];
    EXPECT_EQ(error.line, index + 2);
    EXPECT_EQ(error.text, cases[index].word);
    EXPECT_THAT(error.message + ": " + error.help, HasSubstr(cases[index].advice));
  }
  EXPECT_THAT(traffic(std::string("\xFF\xFEi\0", 4)), HasSubstr("not plain text"));
}

TEST(I2cScript, AnyMixOfWordsGivesTrafficOrAnError) {
  const std::vector<std::string> tools = {"i2cset 1", "i2cget 1", "i2ctransfer 1", "sleep", "sudo"};
  const std::vector<std::string> words = {"0x38", "0x38", "8",  "w",  "i",  "s",       "p",
                                          "-m",   "-r",   "-",  "''", "\"", "w2@0x38", "r1",
                                          "r",    "w@",   "1+", "=",  "\\"};
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    std::string line = tools[random() % tools.size()];
    for (auto count = random() % 6; count > 0; --count)
      line += " " + words[random() % words.size()];
    const I2cScript script = parse_i2c_script(line);
    ASSERT_NE(script.transactions.empty(), script.errors.empty()) << line;
  }
}

}  // namespace
}  // namespace tfpgen::model::test
