// What an HDMI link makes of a chip's video, but for the data islands.
#pragma once

#include <cstdint>

#include "model/chip_types.hpp"
#include "model/link/coverage.hpp"

namespace tfpgen::model {

inline constexpr ByteRange limited_range{16, 235};

// Each channel v becomes round(16 + 219 v / 255).
std::uint32_t to_limited_range(std::uint32_t rgb);

// A colour that to_limited_range() turns into this one, if there is any.
std::uint32_t from_limited_range(std::uint32_t rgb);

class HdmiVideo {
 public:
  static constexpr int lead_in_clocks = 10;  // the video preamble and guard band

  enum class Form { dvi, hdmi, unknown };
  enum class LeadIn { none, due, unknown };

  explicit HdmiVideo(bool limited) : limited_(limited) {}

  void set_form(Form form);
  [[nodiscard]] Form form() const { return form_; }
  [[nodiscard]] bool is_limited() const { return limited_ && form_ == Form::hdmi; }

  // Recodes one clock, and says what becomes of the `lead_in_clocks` before it.
  LeadIn adapt(Sent& sent);

  // What takes the place of `blanking`, `age` clocks before a line's first pixel.
  static Symbols lead_in(const Symbols& blanking, int age);

 private:
  bool limited_;
  Form form_ = Form::dvi;
  LinkEncoder encoder_;
  int blanking_ = 0;      // clocks so far, as far as they matter
  bool in_doubt_ = true;  // about when that blanking began, or about the disparity
  bool was_exact_ = false;
};

}  // namespace tfpgen::model
