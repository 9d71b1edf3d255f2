#include "model/tfp420/embedded_syncs.hpp"

#include <algorithm>
#include <utility>

namespace tfpgen::model::tfp420 {
namespace {

struct LineShape {
  int front;
  int sync;
  int half;
};

constexpr LineShape line_of_525 = {38, 124, 858};
constexpr LineShape line_of_625 = {24, 126, 864};
constexpr int first_sav_of_625 = 278;  // between 272 and 284, where the two standards have it
constexpr int vsync_lines = 3;

// BT.656 has 244 and 243 active lines in the fields of 525; CEA-861 has 240.
constexpr int top_of_525 = 18;
constexpr int rows_of_525 = 240;

}  // namespace

void EmbeddedSyncs::step(std::uint32_t bytes, bool trusted) {
  if (column_ < last_column) ++column_;
  if (code_clocks_left_ > 0) --code_clocks_left_;
  if (bytes >> 8 == 0xFF0000) {
    const bool f = (bytes & 0x40) != 0;
    const bool v = (bytes & 0x20) != 0;
    const bool h = (bytes & 0x10) != 0;
    in_picture_ = !h && !v;
    code_clocks_left_ = code_clocks;
    if (h) {
      const bool new_field = std::exchange(second_field_, f) != f;
      column_ = 0;
      line_ = new_field ? 0 : std::min(line_ + 1, last_line);
      if (new_field) line_known_ = eav_seen_;
      eav_seen_ = true;
    } else {
      is_625_ = column_ >= first_sav_of_625;
      standard_known_ = eav_seen_;
    }
  }
  if (!trusted) eav_seen_ = line_known_ = standard_known_ = false;
}

Video EmbeddedSyncs::timing() const {
  const LineShape& shape = is_625_ ? line_of_625 : line_of_525;
  const int vsync_column = shape.front + (second_field_ ? shape.half : 0);
  const int vsync_line = line_ - (column_ < vsync_column ? 1 : 0);
  const int row = line_ - top_of_525 - (second_field_ ? 1 : 0);
  const bool cropped = !is_625_ && (row < 0 || row >= rows_of_525);
  return {.de = in_picture_ && code_clocks_left_ == 0 && column_ != last_column && !cropped,
          .hsync = column_ < shape.front || column_ >= shape.front + shape.sync,
          .vsync = vsync_line < 0 || vsync_line >= vsync_lines};
}

}  // namespace tfpgen::model::tfp420
