#pragma once

#include <cstdint>

#include "check/random.hpp"
#include "model/chip_types.hpp"
#include "sim/simulation.hpp"

namespace tfpgen::check::tx {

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

// The HDCP stub's pins, if the design has them, with a cipher for it and another for the model.
class HdcpPort {
 public:
  explicit HdcpPort(const sim::Simulation& simulation)
      : encrypt_(simulation.pin("hdcp_encrypt")),
        mask_(simulation.pin("hdcp_mask")),
        pixel_(simulation.pin("hdcp_pixel")),
        line_end_(simulation.pin("hdcp_line_end")),
        frame_start_(simulation.pin("hdcp_frame_start")) {}

  [[nodiscard]] bool present() const { return pixel_ != nullptr; }

  // After each falling edge of the pixel clock. `junk()` gives a mask that must not be taken.
  template <typename Junk>
  void serve(bool encrypt, const Junk& junk) {
    const model::HdcpStrobes strobes{*pixel_ != 0, *line_end_ != 0, *frame_start_ != 0};
    *mask_ = strobes.pixel ? for_design.mask() : junk();
    *encrypt_ = encrypt ? 1 : 0;
    for_design.take(strobes);
  }

  Cipher for_model;
  Cipher for_design;

 private:
  std::uint32_t* encrypt_;
  std::uint32_t* mask_;
  const std::uint32_t* pixel_;
  const std::uint32_t* line_end_;
  const std::uint32_t* frame_start_;
};

}  // namespace tfpgen::check::tx
