// DE and CEA-861's syncs for 480i and 576i, from the EAV and SAV codes of ITU-R BT.656.
#pragma once

#include <cstdint>

#include "model/link/tmds.hpp"

namespace tfpgen::model::tfp420 {

class EmbeddedSyncs {
 public:
  // `bytes` has this clock's byte on top and the next three below: a code is dated at its FF.
  // `trusted` is false if hardware may have seen other bytes.
  void step(std::uint32_t bytes, bool trusted);

  [[nodiscard]] Video timing() const;

  // Whether timing() follows from trusted bytes alone.
  [[nodiscard]] bool known() const { return line_known_ && standard_known_; }

 private:
  static constexpr int last_column = 2047;
  static constexpr int last_line = 511;
  static constexpr int code_clocks = 4;

  int column_ = last_column;  // from EAV
  int line_ = last_line;      // from the change of F
  bool second_field_ = false;
  bool is_625_ = false;
  bool in_picture_ = false;  // the latest code is an SAV with V = 0
  int code_clocks_left_ = 0;

  bool eav_seen_ = false;  // the column and F are known
  bool line_known_ = false;
  bool standard_known_ = false;
};

}  // namespace tfpgen::model::tfp420
