#pragma once

#include <nlohmann/json_fwd.hpp>

namespace tfpgen::emit {

// A report's "host_window" or "bus_window"; null if it has neither.
nlohmann::json window_in(const nlohmann::json& report);

// What the report's page needs to draw it: a bar for each de-skew step, over the chip's window.
nlohmann::json window_chart(const nlohmann::json& window);

}  // namespace tfpgen::emit
