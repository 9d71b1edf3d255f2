#include "emit/report_page.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "emit/render.hpp"
#include "emit/window_chart.hpp"
#include "support/text.hpp"

namespace tfpgen::emit {
namespace {

using nlohmann::json;

std::string base64(std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
    unsigned group = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      group = group << 8U | (i < count ? static_cast<unsigned char>(bytes[at + i]) : 0U);
    }
    for (std::size_t i = 0; i < 4; ++i)
      text += i <= count ? digits[group >> (18 - 6 * i) & 63U] : '=';
  }
  return text;
}

// Every string in `value` as HTML text, and every fraction to two places.
void prepare(json& value) {
  if (value.is_structured()) {
    for (auto& member : value) prepare(member);
  } else if (value.is_number_float()) {
    value = fmt::format("{:.2f}", value.get<double>());
  } else if (value.is_string()) {
    auto text = replace_all(value.get<std::string>(), "&", "&amp;");
    text = replace_all(replace_all(text, "<", "&lt;"), ">", "&gt;");
    value = replace_all(text, "\"", "&quot;");
  }
}

json pairs_of(const json& object) {
  json pairs = json::array();
  for (const auto& [key, value] : object.items()) {
    pairs.push_back({{"key", replace_all(key, "_", " ")}, {"value", value}});
  }
  return pairs;
}

}  // namespace

File report_page(const plan::Design& design, const json& report, std::string_view frame_png,
                 std::string_view audio_wav) {
  json values = report;
  values["built"] = report.contains("timing_met");
  for (const json& step : {report.value("check", json::object()), report}) {
    for (const json& warning : step.value("warnings", json::array()))
      values["all_warnings"].push_back(warning);
  }
  values["has_ratings"] = !report.value("beyond_ratings", json()).empty();
  if (const json window = window_in(report); !window.is_null()) {
    values["window"] = window;
    values["window"]["chart"] = window_chart(window);
  }
  values["has_wiring"] = !design.pins.empty();
  values["resources"] = pairs_of(report.value("resources", json::object()));
  values["tools"] = pairs_of(report.value("tools", json::object()));
  for (const auto& fact : design.facts) {
    values["facts"].push_back({{"what", fact.what}, {"value", fact.value}});
  }
  for (const auto& wire : design.wiring) {
    values["wiring"].push_back({{"signal", wire.signal},
                                {"site", wire.site},
                                {"label", wire.label},
                                {"notes", wire.notes}});
  }
  prepare(values);
  if (!frame_png.empty()) values["frame"] = base64(frame_png);
  if (!audio_wav.empty()) values["sound"] = base64(audio_wav);
  return {"report.html", render("templates/text/report.html.mustache", values)};
}

}  // namespace tfpgen::emit
