#include "sim/complaint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <regex>

#include "support/diagnostic.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::sim {
namespace {

constexpr const char* without_check =
    "`build --no-check` builds the design without simulating it, unless the cell takes a pin";

// The text between the first two single quotes after `from`.
std::string quoted_in(const std::string& text, std::string_view from) {
  const auto start = text.find(from);
  if (start == std::string::npos) return "";
  const auto pieces = split(text.substr(start), '\'');
  return pieces.size() > 2 ? pieces[1] : "";
}

bool is_in_name(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' || letter == '$';
}

// The text of a statement that starts with the name of a modelled cell.
struct Instance {
  const File* file = nullptr;
  std::size_t start = 0;
  std::string_view cell;
  std::string_view text;

  [[nodiscard]] int line() const {
    return 1 + static_cast<int>(
                   std::ranges::count(std::string_view(file->content).substr(0, start), '\n'));
  }
};

std::vector<Instance> instances_in(const File& file, const CellModels& models) {
  const std::string_view text = file.content;
  std::vector<Instance> found;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("//") || rest.starts_with("/*")) {
      at = std::min(text.find(rest[1] == '/' ? "\n" : "*/", at + 2), text.size());
    } else if (is_in_name(rest[0])) {
      const std::string_view word(rest.begin(), std::ranges::find_if_not(rest, is_in_name));
      if (std::isupper(static_cast<unsigned char>(word[0])) != 0 && models.has(word)) {
        found.push_back({&file, at, word, rest.substr(0, rest.find(';'))});
      }
      at += word.size() - 1;
    }
  }
  return found;
}

class Explainer {
 public:
  Explainer(const Source& source, const CellModels& models, const fs::path& log)
      : source_(source),
        models_(models),
        whole_log_("the whole log is " + printable(log.string())) {
    for (const auto* files : {&source.verilog, &source.included}) {
      for (const File& file : *files) files_.push_back(&file);
    }
  }

  // A model refuses a parameter by instantiating a module that is named after its rule.
  [[noreturn]] void refuse_parameter(const std::string& rule, const Command& verilate) const {
    // Verilator names the instance only when it has the module and finds fault inside it.
    write_file(verilate.folder / cells_folder / (rule + ".sv"),
               fmt::format("module {}; $error(\"refused\"); endmodule\n", rule));
    const std::string log = run(verilate).log;
    const auto at = log.find(" instance ", log.find("refused"));
    const std::string path =
        at == std::string::npos ? "" : log.substr(at, log.find('\n', at) - at) + ".";
    std::optional<Instance> best;
    std::pair<bool, std::size_t> best_fit;
    for (const File* file : files_) {
      for (const Instance& one : instances_in(*file, models_)) {
        const std::string name = instance_name(one);
        const bool in_path = path.find("." + name + ".") != std::string::npos ||
                             path.find("." + name + "[") != std::string::npos;
        const auto shared = std::ranges::mismatch(one.cell, rule).in2 - rule.begin();
        const std::pair<bool, std::size_t> fit{in_path, shared};
        if (fit > best_fit) std::tie(best, best_fit) = std::pair{one, fit};
      }
    }
    stop(best ? best->file->path : "", best ? best->line() : 0, Code::no_cell_model,
         fmt::format("{} cannot be simulated with these parameters: {}",
                     best ? best->cell : "a cell", rule),
         fmt::format("give it parameters that its model has; {}", without_check));
  }

  // Verilator finds fault with a model for how it is connected, so the instance is the place to
  // look.
  void refuse_if_inside_model(const Complaint& complaint) const {
    if (!complaint.file.starts_with(cells_folder)) return;
    for (const File* file : files_) {
      for (const Instance& one : instances_in(*file, models_)) {
        if (one.cell != fs::path(complaint.file).stem().string()) continue;
        stop(file->path, one.line(), Code::no_cell_model,
             fmt::format("{} cannot be simulated here: {}", one.cell, complaint.text),
             fmt::format("use plain logic in its place; {}", without_check));
      }
    }
  }

  [[noreturn]] void refuse_cell(const Complaint& complaint) const {
    const std::string cell = printable(complaint.missing_module());
    if (!find_tool("yosys")) {
      stop(complaint.file, complaint.line, Code::tool_missing,
           fmt::format("{} is in none of the design's files, and if it is a vendor's cell then its "
                       "model comes from Yosys, which is missing",
                       cell),
           tool_named("yosys").how_to_get + "; or set YOSYS to the path of yosys",
           ExitCode::tool_failed);
    }
    stop(complaint.file, complaint.line, Code::no_cell_model,
         fmt::format("{} has no model: it is in none of the design's files, and neither tfpgen nor "
                     "Yosys can simulate such a cell of the {} family",
                     cell, source_.family),
         fmt::format("list the file that defines it, or use a cell of docs/vendor-cells.md; {}",
                     without_check));
  }

  void refuse_if_cells_pin(const Complaint& complaint) const {
    const std::string pin = quoted_in(complaint.text, "not found");
    const File* file = file_at(complaint.file);
    if (pin.empty() || file == nullptr) return;
    std::size_t at = 0;
    for (int line = 1; line < complaint.line; ++line) at = file->content.find('\n', at) + 1;
    at += complaint.column - 1;
    for (const Instance& one : instances_in(*file, models_)) {
      if (at < one.start || at >= one.start + one.text.size()) continue;
      stop(complaint.file, is_netlist(*file) ? one.line() : complaint.line, Code::no_cell_model,
           fmt::format("the model of {} has no {} {}", one.cell,
                       complaint.text.starts_with("Parameter") ? "parameter" : "port", pin),
           fmt::format("check its spelling, or leave it out; {}", without_check));
    }
  }

  [[noreturn]] void stop(std::string path, int line, Code code, const std::string& message,
                         const std::string& help, ExitCode status = ExitCode::bad_input) const {
    trace_to_source(path, line);
    const auto original = source_.originals.find(path);
    const fs::path shown = original != source_.originals.end() ? original->second
                           : path.empty()                      ? source_.origin
                                                               : source_.origin / path;
    fail({printable(shown.string()), line > 0 ? fmt::format("line {}", line) : "", code, message,
          help, whole_log_},
         status);
  }

 private:
  [[nodiscard]] const File* file_at(const std::string& path) const {
    const auto found = std::ranges::find(files_, path, &File::path);
    return found == files_.end() ? nullptr : *found;
  }

  // The name is the last word before the last bracket that no other encloses.
  static std::string instance_name(const Instance& instance) {
    std::string outside;
    int depth = 0;
    for (const char letter : instance.text) {
      if (letter == '(') ++depth;
      outside += depth == 0 && letter != '\\' ? letter : ' ';
      if (letter == ')') --depth;
    }
    const std::string name = words(outside).back();
    return name.ends_with(']') ? name.substr(0, name.rfind('[')) : name;
  }

  // In a netlist, the comments before an instance say where it was written. A flattened one also
  // lists the instances around it, in no order; the place that holds its cell's name is its own.
  void trace_to_source(std::string& path, int& line) const {
    const File* file = file_at(path);
    if (file == nullptr || !is_netlist(*file)) return;
    const auto lines = split(file->content, '\n');
    const auto statement = words(lines.at(line - 1));
    static const std::regex place(R"(([^"|]+):(\d+)\.\d+)");
    for (int at = line - 2; at >= 0 && trimmed(lines[at]).starts_with("/*"); --at) {
      if (lines[at].find("src = ") == std::string::npos) continue;
      for (std::sregex_iterator one(lines[at].begin(), lines[at].end(), place), end; one != end;
           ++one) {
        const auto written =
            split(read_file_if_present(source_.origin / one->str(1)).value_or(""), ';');
        const int wanted = std::stoi(one->str(2));
        int reached = 1;
        for (const auto& text : written) {
          const int first = reached;
          reached += static_cast<int>(std::ranges::count(text, '\n'));
          if (wanted < first || wanted > reached || text.find(statement.at(0)) == std::string::npos)
            continue;
          path = one->str(1);
          line = wanted;
          return;
        }
      }
    }
  }

  const Source& source_;
  const CellModels& models_;
  std::string whole_log_;
  std::vector<const File*> files_;
};

}  // namespace

std::string Complaint::missing_module() const {
  return quoted_in(text, "Cannot find file containing module");
}

bool Complaint::may_lack_a_cell() const {
  const std::string name = missing_module();
  return !name.empty() && name == upper_case(name);
}

// Verilator's errors read "%Error-KIND: file:line:column: text".
std::optional<Complaint> first_complaint(const std::string& log) {
  for (const auto& line : split(log, '\n')) {
    const auto fields = split(line, ':');
    if (!line.starts_with("%Error") || fields.size() < 5) continue;
    if (line.find("Internal Error") != std::string::npos) break;
    const auto number = [&](int at) {
      return static_cast<int>(std::strtol(fields[at].c_str(), nullptr, 10));
    };
    return Complaint{std::string(trimmed(fields[1])), number(2), number(3),
                     printable(trimmed(join({fields.begin() + 4, fields.end()}, ":")))};
  }
  return std::nullopt;
}

void fail_for(const Complaint& complaint, const Source& source, const CellModels& models,
              const Command& verilate, const fs::path& log) {
  const Explainer explainer(source, models, log);
  const std::string missing = complaint.missing_module();
  if (complaint.file.starts_with(cells_folder) && !missing.empty()) {
    explainer.refuse_parameter(missing, verilate);
  }
  explainer.refuse_if_inside_model(complaint);
  if (complaint.file.starts_with("tfpgen_sim/")) {
    explainer.stop("", 0, Code::bad_verilog,
                   fmt::format("{} does not fit the checker: {}", source.top, complaint.text),
                   complaint.file == harness_file
                       ? "keep the module's name and ports as they were generated"
                       : "give the vendor cell parameters that its model supports");
  }
  if (!source.family.empty() && complaint.may_lack_a_cell()) explainer.refuse_cell(complaint);
  explainer.refuse_if_cells_pin(complaint);
  explainer.stop(complaint.file, complaint.line, Code::bad_verilog, complaint.text,
                 missing.empty() ? "correct the Verilog" : "list the file that defines it");
}

}  // namespace tfpgen::sim
