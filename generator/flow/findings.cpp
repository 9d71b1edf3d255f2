#include "flow/findings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "flow/user_copies.hpp"
#include "support/text.hpp"

namespace tfpgen::flow {
namespace {

constexpr std::size_t most_findings_shown = 5;

// What stands between two marks; empty without the first.
std::string text_between(const std::string& line, std::string_view open, std::string_view close) {
  const auto start = line.find(open);
  if (start == std::string::npos) return "";
  const auto from = start + open.size();
  return line.substr(from, line.find(close, from) - from);
}

// "top.\u_source.u_design.count [3]:" gives "u_source.u_design.count".
std::string net_after(const std::string& line, std::string_view mark) {
  std::string name = text_between(line, mark, " ");
  if (name.ends_with(':')) name.pop_back();
  return name.substr(name.find('\\') + 1);
}

// "`\module.\count'" gives "count".
std::string signal_in(const std::string& line) {
  const std::string name = text_between(line, "signal `", "' ");
  const std::string last = name.substr(name.rfind('\\') + 1);
  return last.substr(0, last.find(' '));
}

class LogReader {
 public:
  explicit LogReader(const Netlist& netlist) : netlist_(netlist) {}

  void read(const std::string& line) {
    using enum Finding::Kind;
    if (open_ != nullptr && line.starts_with("    ")) return add_cell(line);
    open_ = nullptr;
    if (line.starts_with("Creating register for signal")) {
      process_ = users_place_in(line);
    } else if (line.starts_with("  created $")) {
      register_places_[text_between(line, "cell `", "'")] = process_;
    } else if (line.starts_with("Latch inferred for signal") ||
               line.starts_with("Warning: Latch inferred for signal")) {
      if (const auto place = users_place_in(line); !place.empty()) {
        Finding& finding = entry(latch, signal_in(line), place);
        finding.places = {place};
        finding.is_in_use = netlist_.has_wire_ending("." + finding.subject);
      }
    } else if (line.starts_with("Warning: multiple conflicting drivers for ")) {
      open_ = &entry(drivers, net_after(line, "drivers for "));
    } else if (line.starts_with("Warning: Driver-driver conflict for ")) {
      entry(drivers, net_after(line, "conflict for ")).lost_a_driver = true;
    } else if (line.starts_with("Warning: Wire ") && line.ends_with("has no driver.")) {
      entry(undriven, net_after(line, "Wire "));
    } else if (line.starts_with("Warning: found logic loop")) {
      open_ = &entry(loop, "");
    } else if (line.find("Warning: ") != std::string::npos && !line.starts_with("ABC")) {
      add_other(line);
    }
  }

  // Yosys knows an output that nothing drives by the name of one of our wires.
  void name_undriven_outputs(const source::UserDesign& user) {
    const auto erased = std::erase_if(found_, [](const auto& one) {
      return one.second.kind == Finding::Kind::undriven &&
             !one.second.subject.starts_with(users_instance);
    });
    for (const auto& [name, width] : user.read_outputs) {
      const std::string wire = std::string(users_instance) + name;
      if (erased != 0 && netlist_.has_undefined_bit(wire)) entry(Finding::Kind::undriven, wire);
    }
  }

  std::vector<Finding> finish() {
    std::vector<Finding> all;
    for (auto& [key, finding] : found_) {
      if (finding.kind != Finding::Kind::other && finding.places.empty()) {
        const auto declared = netlist_.place_of_net(finding.subject);
        if (!users_place_in(declared).empty()) finding.places = {declared};
      }
      std::ranges::sort(finding.places, {},
                        [](const auto& place) { return std::pair(place.size(), place); });
      all.push_back(finding);
    }
    // Newer Yosys reports a net under its own name for it as well.
    std::set<std::vector<std::string>> named;
    const auto is_made_up = [](const Finding& one) {
      return one.subject.find('$') != std::string::npos;
    };
    for (const Finding& one : all) {
      if (one.kind == Finding::Kind::drivers && !is_made_up(one)) named.insert(one.places);
    }
    std::erase_if(all, [&](const Finding& one) {
      return one.kind == Finding::Kind::drivers && is_made_up(one) && !one.lost_a_driver &&
             named.contains(one.places);
    });
    std::ranges::stable_sort(all, {}, [](const Finding& one) {
      return std::tuple(!one.is_in_use, one.kind, one.places.empty());
    });
    return all;
  }

 private:
  Finding& entry(Finding::Kind kind, const std::string& subject, const std::string& place = "") {
    return found_.try_emplace({kind, place, subject}, Finding{kind, subject}).first->second;
  }

  // "    port Q[7] of cell $flatten\u_source.\u_design.$procdff$855 ($dff)"
  void add_cell(const std::string& line) {
    const std::string cell = text_between(line, "cell ", " ");
    std::string place = users_place_in(line);
    const auto flip_flop =
        register_places_.find(cell.substr(std::min(cell.size(), cell.rfind("$procdff"))));
    if (place.empty() && flip_flop != register_places_.end()) place = flip_flop->second;
    if (place.empty()) place = users_place_in(netlist_.place_of_cell(cell));
    if (!place.empty() && std::ranges::count(open_->places, place) == 0)
      open_->places.push_back(place);
  }

  void add_other(const std::string& line) {
    const std::string place = users_place_in(line);
    const bool names_another_file = place.empty() && line.find(".v") != std::string::npos;
    if (names_another_file || line.find("u_tx") != std::string::npos) return;
    std::string text = text_between(line, "Warning: ", "\n");
    for (const char* lead : {" (", " See "})
      text = text.substr(0, text.find(lead + source::user_folder + "/"));
    Finding& finding = entry(Finding::Kind::other, replace_all(text, "\\", ""), place);
    if (!place.empty()) finding.places = {place};
  }

  const Netlist& netlist_;
  std::map<std::tuple<Finding::Kind, std::string, std::string>, Finding> found_;
  std::map<std::string, std::string> register_places_;
  std::string process_;
  Finding* open_ = nullptr;  // the warning whose further lines are being read
};

}  // namespace

std::vector<Finding> findings_in(const source::UserDesign& user, std::string_view yosys_log,
                                 const Netlist& netlist) {
  LogReader reader(netlist);
  for (const auto& line : split(yosys_log, '\n')) reader.read(line);
  reader.name_undriven_outputs(user);
  return reader.finish();
}

Diagnostic diagnostic_of(const plan::Design& design, const Finding& finding) {
  const std::string name = printable(replace_all(finding.subject, users_instance, ""));
  std::vector<std::string> places;
  for (const auto& place : finding.places) {
    if (places.size() < most_findings_shown)
      places.push_back(printable(users_place(design, place)));
  }
  const std::string listed = places.size() > 1 ? ", at " + join(places, " and ") : "";
  Diagnostic diagnostic{"", "", Code::yosys, name};
  switch (finding.kind) {
    case Finding::Kind::drivers:
      diagnostic = {"", "", Code::several_drivers, name + " has several drivers" + listed,
                    "assign it in one always block or one assign"};
      break;
    case Finding::Kind::loop:
      diagnostic = {"", "", Code::logic_loop,
                    "logic feeds itself with no register between" + listed,
                    "put a register in the loop; nextpnr cannot time it"};
      break;
    case Finding::Kind::latch:
      diagnostic = {"", "", Code::latch,
                    name + " is a latch, since this block does not always assign it",
                    "give it a value at the top of the block, or make it a register; this FPGA "
                    "has no latch that nextpnr can time"};
      break;
    case Finding::Kind::undriven:
      diagnostic = {
          "", "", Code::undriven, name + " is read but never driven",
          name.starts_with('$')
              ? "only a simulator has that function; use logic in its place"
              : "drive it, since Yosys may take any value for it; a name that reaches into "
                "another module needs a port"};
      break;
    case Finding::Kind::other:
      break;
  }
  if (!finding.is_in_use) diagnostic.message += "; nothing uses it";
  return at_place(design, finding.places.empty() ? "" : finding.places.front(), diagnostic);
}

std::vector<Diagnostic> brief_warnings(const plan::Design& design,
                                       const std::vector<Finding>& findings, const fs::path& log) {
  std::vector<Diagnostic> warnings;
  for (const Finding& finding : findings) {
    if (warnings.size() == most_findings_shown) {
      warnings.push_back({design.config.file, "/source", Code::yosys,
                          fmt::format("and {} more in {}", findings.size() - most_findings_shown,
                                      printable(log.string()))});
      break;
    }
    warnings.push_back(diagnostic_of(design, finding));
    warnings.back().help.clear();
  }
  for (auto& warning : warnings) warning.severity = Severity::warning;
  return warnings;
}

std::string errors_of(const plan::Design& design, const std::vector<Finding>& findings,
                      std::initializer_list<Finding::Kind> kinds) {
  Diagnostics errors;
  for (const Finding& finding : findings) {
    if (finding.is_in_use && std::ranges::count(kinds, finding.kind) != 0 &&
        errors.all().size() < most_findings_shown) {
      errors.error(diagnostic_of(design, finding));
    }
  }
  return errors.text();
}

void fail_if_any(const plan::Design& design, const std::vector<Finding>& findings,
                 std::initializer_list<Finding::Kind> kinds) {
  const std::string errors = errors_of(design, findings, kinds);
  if (!errors.empty()) throw Failure(ExitCode::bad_input, errors);
}

}  // namespace tfpgen::flow
