#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string_view>

#include "plan/design.hpp"
#include "support/files.hpp"

namespace tfpgen::emit {

// report.html: one page that needs no other file. The picture and the sound may be empty.
File report_page(const plan::Design& design, const nlohmann::json& report,
                 std::string_view frame_png, std::string_view audio_wav = {});

}  // namespace tfpgen::emit
