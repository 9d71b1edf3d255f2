#include "regress/junit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/diagnostic.hpp"
#include "support/text.hpp"

namespace tfpgen::regress {
namespace {

constexpr std::string_view opening =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"tfpgen regress\"";

// The bytes of the first character, or 0 if it is not UTF-8 or is one that XML forbids.
std::size_t character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return lead >= 0x20 || lead == '\t' || lead == '\n' ? 1 : 0;
  const std::size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc0 || lead > 0xf4 || text.size() < length) return 0;
  std::uint32_t code = lead & (0x7fU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xc0) != 0x80) return 0;
    code = code << 6 | (byte & 0x3f);
  }
  constexpr std::array<std::uint32_t, 3> least{0x80, 0x800, 0x10000};
  const bool forbidden = (code >= 0xd800 && code <= 0xdfff) || code == 0xfffe || code == 0xffff;
  return code >= least.at(length - 2) && code <= 0x10ffff && !forbidden ? length : 0;
}

std::string escaped(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = character_length(text);
    const auto byte = static_cast<unsigned char>(text.front());
    if (length == 0) {
      result += fmt::format("\\x{:02x}", byte);
    } else if (std::string_view("<>&\"").find(text.front()) != std::string_view::npos) {
      result += fmt::format("&#{};", byte);
    } else {
      result += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

std::string attribute(std::string_view text) { return escaped(printable(text)); }

// Warnings may come first.
std::string headline(const std::string& message) {
  const auto lines = split(message, '\n');
  for (const auto& line : lines) {
    if (line.find("error[") != std::string::npos) return line;
  }
  return lines.empty() ? "" : lines.front();
}

// To JUnit, a failure is a wrong answer and an error is no answer.
std::string_view verdict_of(const Result& result) {
  if (!result.fault) return "";
  const ExitCode code = result.fault->code;
  return code == ExitCode::mismatch || code == ExitCode::timing_missed ? "failure" : "error";
}

std::string test_case(const Result& result) {
  std::string text = fmt::format("    <testcase classname=\"{}\" name=\"{}\" time=\"{:.3f}\">\n",
                                 result.subject.text ? "matrix" : "configs",
                                 attribute(result.subject.name), result.seconds);
  if (result.fault) {
    text += fmt::format("      <{0} type=\"{1}\" message=\"{2}\">{3}\nRepeat with: {4}</{0}>\n",
                        verdict_of(result), step_name(result.reached),
                        attribute(headline(result.fault->message)),
                        escaped(trimmed(result.fault->message)), escaped(result.repeat));
  }
  return text + fmt::format("      <system-out>last step: {}</system-out>\n    </testcase>\n",
                            step_name(result.reached));
}

}  // namespace

std::string junit_text(const std::vector<Result>& results) {
  std::string cases;
  double seconds = 0;
  for (const Result& result : results) {
    cases += test_case(result);
    seconds += result.seconds;
  }
  const std::string totals =
      fmt::format(R"(tests="{}" failures="{}" errors="{}" time="{:.3f}")", results.size(),
                  std::ranges::count(results, "failure", verdict_of),
                  std::ranges::count(results, "error", verdict_of), seconds);
  return fmt::format(
      "{0} {1}>\n  <testsuite name=\"regress\" {1}>\n{2}  </testsuite>\n</testsuites>\n", opening,
      totals, cases);
}

void clear_junit(const fs::path& file) {
  std::error_code ignored;
  const auto status = fs::symlink_status(file, ignored);
  if (fs::exists(status)) {
    const bool is_ours =
        fs::is_regular_file(status) && (fs::is_empty(file) || read_file(file).starts_with(opening));
    if (!is_ours) {
      fail({printable(file.string()), "", Code::not_our_file,
            "tfpgen did not write this, and will not replace it",
            "move it away, or give --junit another file"});
    }
  }
  write_file(file, "");
  fs::remove(file);
}

}  // namespace tfpgen::regress
