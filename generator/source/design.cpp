#include "source/design.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "config/value.hpp"
#include "source/data.hpp"
#include "source/file_graph.hpp"
#include "source/files.hpp"
#include "source/ports.hpp"
#include "source/verilog/instances.hpp"
#include "source/verilog/preprocessor.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"

namespace tfpgen::source {
namespace {

using verilog::diagnostic_at;
using verilog::Outline;
using verilog::Scope;

// The user's files as one tool reads them.
struct View {
  View(UserFiles& files, const std::vector<std::string>& defined)
      : text(verilog::preprocess(files.compiled(), defined,
                                 [&](const auto& literal) { return files.include(literal); })),
        outline(verilog::outline_of(text.tokens)) {
    files.note_languages(verilog::languages_of(text, outline));
  }

  verilog::Preprocessed text;
  Outline outline;
};

std::set<std::string> our_modules(const std::string& name) {
  const std::string prefix = "tfpgen_";
  std::set<std::string> modules{name + "_core", name + "_tx", name + "_top", name + "_user_source"};
  for (const auto& resource : all_resources()) {
    const std::string stem = fs::path(resource.path).stem().string();
    if (stem.starts_with(prefix)) modules.insert(name + "_" + stem.substr(prefix.size()));
  }
  return modules;
}

void check_module_names(const config::Config& config, const Outline& outline,
                        Diagnostics& diagnostics) {
  const auto ours = our_modules(config.name);
  const auto modules = verilog::by_name(outline.modules);
  for (const Scope& module : outline.modules) {
    if (is_flooded(diagnostics)) break;
    const std::string name = printable(module.name.text);
    const verilog::Token& first = modules.at(module.name.text)->name;
    if (ours.contains(name)) {
      diagnostics.error(diagnostic_at(
          module.name, Code::module_name_taken,
          "tfpgen gives one of its own modules the name " + name,
          fmt::format(R"(rename yours, or set the config's "name" to something other than "{}")",
                      config.name)));
    } else if (&first != &module.name) {
      diagnostics.error(
          diagnostic_at(module.name, Code::duplicate_module,
                        fmt::format("{} is already defined, in {} at line {}", name,
                                    printable(first.file->path.string()), first.line),
                        R"(keep one of them; a file that is included need not be in "files")"));
    }
  }
}

std::string first_few(const std::vector<std::string>& names) {
  constexpr int shown = 30;
  if (std::ssize(names) <= shown) return join(names, ", ");
  return fmt::format("{} and {} more", join({names.begin(), names.begin() + shown}, ", "),
                     std::ssize(names) - shown);
}

Diagnostic no_top(const config::Config& config, const Outline& outline) {
  std::vector<std::string> names;
  for (const Scope& module : outline.modules) names.push_back(printable(module.name.text));
  const std::string& top = config.user_source.top;
  return {config.file,
          "/source/top",
          Code::no_such_module,
          "your files have no module " + in_quotes(top),
          config::suggestion(top, names, R"(name one that they have, or add its file to "files")"),
          names.empty() ? "they have no module at all" : "they have " + first_few(names)};
}

void check_parameters(const config::Config& config, const Scope& top, Diagnostics& diagnostics) {
  std::vector<std::string> names;
  for (const auto& constant : top.constants) {
    if (constant.keyword == "parameter") names.push_back(printable(constant.name.text));
  }
  const std::set<std::string_view> known(names.begin(), names.end());
  for (const auto& [name, value] : config.user_source.parameters) {
    if (known.contains(name) || is_flooded(diagnostics)) continue;
    const bool is_local = verilog::find_named(top.constants, name) != nullptr;
    diagnostics.error(
        {config.file, "/source/parameters/" + name, Code::no_such_parameter,
         fmt::format("{} has no parameter {}", top.name.text, name),
         is_local ? "a localparam cannot be set; declare it as a parameter"
                  : config::suggestion(name, names, "remove it, or declare it in the module"),
         fmt::format("{}, at line {} of {}, has {}", top.name.text, top.name.line,
                     printable(top.name.file->path.string()),
                     names.empty() ? "none" : first_few(names))});
  }
}

void fit_top(const config::Config& config, const View& view, UserDesign& user,
             Diagnostics& diagnostics) {
  const Scope* top = verilog::find_named(view.outline.modules, config.user_source.top);
  if (top == nullptr) {
    // It may be in a file that could not be included.
    if (view.text.errors.empty()) diagnostics.error(no_top(config, view.outline));
  } else if (top->ports.size() > verilog::most_ports) {
    diagnostics.error(diagnostic_at(
        top->name, Code::verilog_too_large,
        fmt::format("{} has more ports than the limit of {}", top->name.text, verilog::most_ports),
        "put it in a module that has only the ports of a picture source"));
  } else if (top->unreadable) {
    diagnostics.error(diagnostic_at(
        *top->unreadable, Code::bad_verilog,
        fmt::format("cannot read the header of {} from {} on", top->name.text,
                    in_quotes(top->unreadable->text)),
        "look for a missing comma, bracket or semicolon; each port must be a plain name"));
  } else {
    check_parameters(config, *top, diagnostics);
    user.cells = verilog::hierarchy_of(view.outline, *top).cells;
    fit_ports(config, view.outline, *top, view.text.errors.empty(), user, diagnostics);
  }
}

}  // namespace

std::optional<std::string> UserDesign::original_of(const std::string& path) const {
  for (const auto& file : files) {
    if (file.copy.path == path) return file.original.string();
  }
  return std::nullopt;
}

std::uint32_t PinnedPort::idle() const {
  return pins.idle.value_or(pins.pull == "up" ? (std::uint64_t{1} << width) - 1 : 0);
}

UserDesign read_user_design(const config::Config& written, Diagnostics& diagnostics) {
  FileSearch search(written);
  config::Config config = written;
  config.user_source = settle_files(written, search, diagnostics);
  UserDesign user{.top = config.user_source.top, .parameters = config.user_source.parameters};
  if (user.top.empty()) return user;
  UserFiles files(config, search);
  UserData data(config, search, diagnostics);
  const auto find_data = [&](const View& view, bool needed) {
    const Scope* top = verilog::find_named(view.outline.modules, config.user_source.top);
    if (top != nullptr) data.find(view.outline, *top, needed);
  };
  const View synthesis(files, {"SYNTHESIS", "YOSYS"});
  for (const auto& error : synthesis.text.errors) diagnostics.error(error);
  // What follows from a stray character would only mislead.
  if (std::ranges::count(synthesis.text.errors, Code::bad_character, &Diagnostic::code) != 0) {
    return user;
  }
  check_module_names(config, synthesis.outline, diagnostics);
  fit_top(config, synthesis, user, diagnostics);
  find_data(synthesis, true);
  // The simulation may take other branches, and so need other files.
  std::optional<View> simulation;
  if (files.mention_any({"SYNTHESIS", "YOSYS", "VERILATOR"})) {
    find_data(simulation.emplace(files, std::vector<std::string>{"VERILATOR"}), false);
  }
  CopyNames names;
  files.name_copies(names);
  auto images = data.finish(names, files, user.parameters);
  user.files = files.copies();
  std::ranges::move(images, std::back_inserter(user.files));
  return user;
}

}  // namespace tfpgen::source
