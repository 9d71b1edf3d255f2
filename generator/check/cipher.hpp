#pragma once

#include <cstdint>

#include "check/random.hpp"
#include "model/chip_types.hpp"

namespace tfpgen::check {

// Stands in for the user's cipher on one side of the HDCP stub: a mask for each encrypted pixel,
// counted from the frame's start. It also keeps a record of the strobes and their order.
class Cipher {
 public:
  struct Record {
    std::uint64_t pixels = 0;
    std::uint64_t lines = 0;
    std::uint64_t frames = 0;
    std::uint64_t order = 0;

    bool operator==(const Record&) const = default;
  };

  [[nodiscard]] std::uint32_t mask() const { return Random(used_).word() & 0xFFFFFF; }

  void take(const model::HdcpStrobes& strobes) {
    if (strobes.pixel) {
      ++used_;
      note(record_.pixels, 1);
    }
    if (strobes.line_end) note(record_.lines, 2);
    if (strobes.frame_start) {
      used_ = 0;
      note(record_.frames, 3);
    }
  }

  [[nodiscard]] const Record& record() const { return record_; }
  void clear_record() { record_ = {}; }

 private:
  void note(std::uint64_t& count, std::uint64_t kind) {
    ++count;
    record_.order = record_.order * 1000003 + kind;
  }

  std::uint64_t used_ = 0;
  Record record_;
};

}  // namespace tfpgen::check
