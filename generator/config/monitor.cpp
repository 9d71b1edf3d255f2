#include "config/monitor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <tuple>

#include "config/document.hpp"
#include "config/edid.hpp"
#include "config/edid_text.hpp"
#include "config/mode_names.hpp"
#include "config/mode_table.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace tfpgen::config {
namespace {

constexpr const char* how_to_get_one =
    "copy /sys/class/drm/*/edid while the monitor is plugged in, or save what `edid-decode` or "
    "`xrandr --verbose` prints";

bool is_built_in_panel(const FoundEdid& edid) {
  const std::string output = lower_case(edid.output);
  return output.starts_with("edp") || output.starts_with("lvds") || output.starts_with("dsi");
}

bool is_blank(std::span<const std::uint8_t> bytes) {
  return std::ranges::adjacent_find(bytes, std::not_equal_to{}) == bytes.end();
}

std::optional<std::string> base_block_fault(std::span<const std::uint8_t> bytes) {
  if (bytes.size() < edid_block_size)
    return fmt::format("it has {} bytes, and an EDID has at least 128", bytes.size());
  const auto block = bytes.first(edid_block_size);
  if (is_blank(block)) return fmt::format("every byte is {:02X}, so no monitor answered", block[0]);
  if (edid_header_score(block) < 8) return "it does not start with 00 FF FF FF FF FF FF 00";
  if (edid_sum(block) != 0) {
    return fmt::format("its checksum is {:02X} and should be {:02X}, so some byte is wrong",
                       block.back(), (block.back() - edid_sum(block)) & 0xFF);
  }
  if (block[edid_at::version] != 1)
    return fmt::format("its version is {}, and only 1 is known", block[edid_at::version]);
  return std::nullopt;
}

// Returns what it did.
std::vector<std::string> keep_sound_extensions(std::vector<std::uint8_t>& bytes) {
  std::vector<std::string> remarks;
  const std::size_t promised = promised_extensions(bytes);
  const std::size_t present = std::min(promised, bytes.size() / edid_block_size - 1);
  if (present < promised) {
    remarks.push_back(fmt::format("it has {} of its {} extension blocks, so modes may be missing",
                                  present, promised));
  }
  std::vector<std::uint8_t> kept(bytes.begin(), bytes.begin() + edid_block_size);
  for (std::size_t index = 1; index <= present; ++index) {
    const auto block = std::span(bytes).subspan(index * edid_block_size, edid_block_size);
    const bool is_sound = edid_sum(block) == 0 && !is_blank(block);
    const bool is_used = is_sound || block[0] == cta_tag;
    if (is_used) kept.insert(kept.end(), block.begin(), block.end());
    if (is_sound) continue;
    remarks.push_back(fmt::format("block {} {}, and is {}, as Linux has it", index,
                                  is_blank(block) ? "is blank" : "has a wrong checksum",
                                  is_used ? "used all the same" : "left out"));
  }
  if (const std::size_t count = kept.size() / edid_block_size - 1; count < promised) {
    kept[edid_at::extensions] = static_cast<std::uint8_t>(count);
    kept[edid_block_size - 1] -= edid_sum(std::span(kept).first(edid_block_size));
  }
  bytes = kept;
  return remarks;
}

}  // namespace

bool Monitor::lists(const Mode& mode) const {
  return std::ranges::any_of(modes, [&](const Mode& listed) {
    return listed.has_raster_of(mode) &&
           std::abs(mode.pixel_clock.in_hz() / listed.pixel_clock.in_hz() - 1) <=
               standard_clock_tolerance;
  });
}

std::optional<Mode> Monitor::best_mode(const std::function<bool(const Mode&)>& takes) const {
  const auto merit = [&](const Mode& mode) {
    const long hertz = std::lround(mode.refresh_hz());
    // A 720x480 picture that is sent two or four times as wide is no larger.
    const int width = std::min(mode.horizontal.active, 2 * mode.vertical.active);
    return std::tuple(mode == preferred, !mode.interlaced,
                      hertz >= slowest_usual_hz && hertz <= fastest_usual_hz,
                      width * mode.vertical.active, -std::abs(hertz - 60));
  };
  std::optional<Mode> best;
  for (const Mode& mode : modes) {
    // Formula modes below DVI's range are junk in a panel's list of standard timings.
    if (mode != preferred && mode.pixel_clock.in_mhz() < slowest_dvi_mhz) continue;
    if ((!best || merit(mode) > merit(*best)) && takes(mode)) best = mode;
  }
  return best;
}

std::optional<Monitor> parse_monitor(std::string_view file, const Value& key, Report& report) {
  const auto refuse = [&](const std::string& why, const std::string& help) {
    report.error(key, Code::bad_edid, key.shown() + " " + why, help);
    return std::nullopt;
  };
  auto found = find_edids(file);
  if (found.empty())
    return refuse(file.empty() ? "is empty" : "has no EDID's bytes", how_to_get_one);
  if (!std::ranges::all_of(found, is_built_in_panel)) std::erase_if(found, is_built_in_panel);
  if (found.size() > 1) {
    return refuse(fmt::format("has the EDIDs of {} monitors", found.size()),
                  "keep only the part about the one that the board will drive");
  }
  auto& bytes = found.front().bytes;
  std::vector<std::string> remarks;
  if (const int score = edid_header_score(bytes);
      score >= mendable_header_score && score < 8 && bytes.size() >= 8 && !is_blank(bytes)) {
    std::fill_n(bytes.begin(), 8, 0xFF);
    bytes[0] = bytes[7] = 0;
    remarks.emplace_back("its header is damaged, and is mended as Linux mends it");
  }
  if (const auto fault = base_block_fault(bytes))
    return refuse("is not a usable EDID: " + *fault, how_to_get_one);
  for (const std::string& remark : keep_sound_extensions(bytes)) remarks.push_back(remark);
  for (const std::string& remark : remarks) {
    report.warn(key, Code::bad_edid, key.shown() + ": " + remark,
                "read it from the monitor again, if you can");
  }
  return decode_edid(bytes);
}

std::optional<Monitor> read_monitor(const Value& key, const fs::path& folder, Report& report) {
  const fs::path path = folder / key.text;
  std::error_code error;
  if (!fs::is_regular_file(path, error)) {
    report.error(key, Code::file_not_found, "there is no EDID file " + in_quotes(path.string()),
                 std::string("to make one, ") + how_to_get_one);
    return std::nullopt;
  }
  return parse_monitor(read_file(path, max_file_bytes), key, report);
}

Diagnostic unlisted_mode(const Monitor& monitor, const Mode& mode) {
  const auto similar = mode_named({.width = mode.horizontal.active,
                                   .height = mode.vertical.active,
                                   .interlaced = mode.interlaced},
                                  monitor.modes);
  return {
      .code = Code::mode_not_listed,
      .message = fmt::format("{} does not list {}{}", monitor.name, mode.name,
                             similar && similar->name == mode.name ? " with these timings" : ""),
      .help = "it may still show it; " +
              (similar ? fmt::format(R"(at this size it lists "{}")", modeline_of(*similar))
                       : "`tfpgen list modes --monitor FILE` has those that it lists")};
}

}  // namespace tfpgen::config
