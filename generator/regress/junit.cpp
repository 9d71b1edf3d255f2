#include "regress/junit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <pugixml.hpp>
#include <sstream>

#include "support/diagnostic.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace tfpgen::regress {
namespace {

// How a report of ours is known.
constexpr std::string_view opening =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"tfpgen regress\"";

bool xml_allows(const Character& character) {
  const char32_t point = character.point;
  if (point < ' ') return point == '\t' || point == '\n';
  return character.is_utf8() && point != 0xfffe && point != 0xffff;
}

// pugixml escapes markup, but would pass on what no XML may hold.
std::string xml_text(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const Character character = first_character(text);
    const std::string_view bytes = text.substr(0, character.bytes);
    if (xml_allows(character)) {
      result += bytes;
    } else {
      for (const unsigned char byte : bytes) result += fmt::format("\\x{:02x}", byte);
    }
    text.remove_prefix(bytes.size());
  }
  return result;
}

void set_attribute(pugi::xml_node node, const char* name, std::string_view value) {
  node.append_attribute(name) = xml_text(printable(value)).c_str();
}

void set_time(pugi::xml_node node, double seconds) {
  set_attribute(node, "time", fmt::format("{:.3f}", seconds));
}

void set_text(pugi::xml_node node, std::string_view text) { node.text() = xml_text(text).c_str(); }

// Warnings may come first.
std::string headline(const std::string& message) {
  const auto lines = split(message, '\n');
  for (const auto& line : lines) {
    if (line.find("error[") != std::string::npos) return line;
  }
  return lines.empty() ? "" : lines.front();
}

// To JUnit, a failure is a wrong answer and an error is no answer.
std::string verdict_of(const Result& result) {
  if (!result.fault) return "";
  const ExitCode code = result.fault->code;
  return code == ExitCode::mismatch || code == ExitCode::timing_missed ? "failure" : "error";
}

void add_case(pugi::xml_node suite, const Result& result) {
  pugi::xml_node test = suite.append_child("testcase");
  set_attribute(test, "classname", result.subject.text ? "matrix" : "configs");
  set_attribute(test, "name", result.subject.name);
  set_time(test, result.seconds);
  if (result.fault) {
    const pugi::xml_node fault = test.append_child(verdict_of(result).c_str());
    const std::string& message = result.fault->message;
    set_attribute(fault, "type", step_name(result.reached));
    set_attribute(fault, "message", headline(message));
    set_text(fault, fmt::format("{}\nRepeat with: {}", trimmed(message), result.repeat));
  }
  set_text(test.append_child("system-out"),
           fmt::format("last step: {}", step_name(result.reached)));
}

pugi::xml_node add_totals(pugi::xml_node parent, const char* element, const char* name,
                          const std::vector<Result>& results) {
  pugi::xml_node node = parent.append_child(element);
  set_attribute(node, "name", name);
  node.append_attribute("tests") = results.size();
  node.append_attribute("failures") = std::ranges::count(results, "failure", verdict_of);
  node.append_attribute("errors") = std::ranges::count(results, "error", verdict_of);
  double seconds = 0;
  for (const Result& result : results) seconds += result.seconds;
  set_time(node, seconds);
  return node;
}

}  // namespace

std::string junit_text(const std::vector<Result>& results) {
  pugi::xml_document document;
  const pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  set_attribute(declaration, "version", "1.0");
  set_attribute(declaration, "encoding", "UTF-8");
  const pugi::xml_node suites = add_totals(document, "testsuites", "tfpgen regress", results);
  const pugi::xml_node suite = add_totals(suites, "testsuite", "regress", results);
  for (const Result& result : results) add_case(suite, result);
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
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
