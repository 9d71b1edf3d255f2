#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string_view>

#include "plan/design.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// report.html: one page that needs no other file. `frame_png` may be empty.
File report_page(const plan::Design& design, const nlohmann::json& report,
                 std::string_view frame_png);

}  // namespace tfpgen::emit
