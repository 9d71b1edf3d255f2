#include "sim/compile.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <future>
#include <regex>
#include <semaphore>
#include <set>

#include "sim/cache.hpp"
#include "sim/cell_models.hpp"
#include "sim/complaint.hpp"
#include "sim/reread.hpp"
#include "support/diagnostic.hpp"
#include "support/hash.hpp"
#include "support/resources.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::sim {
namespace {

using Words = std::vector<std::string>;

constexpr std::uintmax_t cache_limit = std::uintmax_t{512} << 20;

Words operator+(Words left, const Words& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

// The compiler's time grows much faster than a function's length, and a netlist is one function
// unless it is cut up.
bool is_gates(const Source& source) { return std::ranges::any_of(source.verilog, is_netlist); }

// Verilator's scheduler loops over a few flags at each edge, which vectors only slow down.
Words optimization(const Source& source) {
  return words(is_gates(source) ? "-O1 -fno-inline-functions-called-once -fpeel-loops"
                                : "-O2 -fno-tree-vectorize -fpeel-loops");
}

// Verilator stops at a comment to it that it does not know, such as a newer version's lint code.
Words allowances_for_comments(const Source& source) {
  static const std::regex comment(R"(^erilator\s+(?:lint_(?:on|off)\s+)?(\w+))");
  constexpr std::size_t most = 100;
  std::set<std::string> flags;
  for (const auto* files : {&source.verilog, &source.included}) {
    for (const File& file : *files) {
      const std::string& text = file.content;
      for (auto at = text.find("erilator"); at != std::string::npos && flags.size() < most;
           at = text.find("erilator", at + 1)) {
        const std::string start = text.substr(at, 80);
        if (std::smatch found; std::regex_search(start, found, comment))
          flags.insert("-Wfuture-" + found.str(1));
      }
    }
  }
  return {flags.begin(), flags.end()};
}

// Registers without an initial value start at 0, as on every family.
Words verilator_flags(const Source& source) {
  Words flags = words(
      "--cc --prefix Vsim --Mdir tfpgen_sim/obj -O3 --no-timing --x-assign 0 --x-initial 0 "
      "--timescale-override 1ps/1ps --output-split 0 +1364-2005ext+v -Wno-fatal -Wno-lint "
      "-Wno-style -Wno-ASSIGNIN -Wno-BLKANDNBLK -Wno-PROCASSWIRE -y tfpgen_sim/cells --top-module");
  flags.emplace_back(harness_module);
  flags = flags + allowances_for_comments(source);
  if (source.trace) flags.emplace_back("--trace");
  if (is_gates(source)) flags = flags + words("--output-split-cfuncs 500");
  for (const auto& folder : source.include_folders) flags.push_back("-I" + folder);
  flags.emplace_back(harness_file);
  for (const auto& file : source.verilog) flags.push_back(file.path);
  return flags;
}

bool is_clang() { return tool_version("g++").find("clang") != std::string::npos; }

Words compiler_flags(bool trace) {
  Words flags = words(
      "-std=gnu++17 -w -fPIC -fvisibility=hidden -fno-gnu-unique -faligned-new -U_FORTIFY_SOURCE "
      "-DVM_COVERAGE=0 -DVM_SC=0 -DVM_TRACE_FST=0 -DVL_USER_FINISH -DVL_USER_STOP -DVL_USER_FATAL "
      "-DVL_TIME_CONTEXT");
  // Clang, which CXX may name, has no such flag and makes no such symbols.
  if (is_clang()) std::erase(flags, "-fno-gnu-unique");
  return flags + words(fmt::format("-DVM_TRACE={0} -DVM_TRACE_VCD={0}", trace ? 1 : 0));
}

std::vector<File> input_files(const Source& source, const CellModels& models) {
  std::vector<File> files = source.verilog;
  files.insert(files.end(), source.included.begin(), source.included.end());
  files.push_back({harness_file, harness_verilog(source)});
  files.push_back({"tfpgen_sim/shim.cpp", std::string(resource("templates/sim/shim.cpp"))});
  files.insert(files.end(), models.files.begin(), models.files.end());
  return files;
}

std::string runtime_key(bool trace) {
  return hash_of_all(compiler_flags(trace) +
                     Words{tool_identity("verilator"), tool_identity("g++"),
                           environment_value("VERILATOR_ROOT"),
                           std::string(resource("templates/sim/hooks.cpp"))});
}

std::string design_key(const Source& source, const CellModels& models) {
  Words parts =
      verilator_flags(source) + Words{runtime_key(source.trace), models.complete ? "complete" : ""};
  for (const auto& file : input_files(source, models))
    parts.insert(parts.end(), {file.path, file.content});
  return hash_of_all(parts);
}

const File common_headers{"headers.h",
                          "#include <functional>\n#include <stdexcept>\n"
                          "#include \"verilated.h\"\n#include \"verilated_syms.h\"\n"};

// Verilator objects to the text of one of the user's files.
struct Misread : Failure {
  explicit Misread(const Failure& failure) : Failure(failure) {}
};

// One step of a build, with its own log.
class Builder {
 public:
  Builder(const Source& source, const CellModels& models, fs::path log_folder)
      : source_(source), models_(models), log_folder_(std::move(log_folder)) {
    const Outcome outcome =
        run_stage("Finding Verilator's runtime",
                  {{require_tool("verilator"), "--getenv", "VERILATOR_ROOT"}}, log("root"));
    include_ = fs::path(trimmed(outcome.out)) / "include";
  }

  // The file is empty if the design has a cell that more models might cover.
  [[nodiscard]] fs::path build(const fs::path& scratch) const {
    for (const auto& file : input_files(source_, models_))
      write_file(scratch / file.path, file.content);
    if (!verilate(scratch)) {
      write_file(scratch / "empty", "");
      return scratch / "empty";
    }
    const Words flags = optimization(source_) + Words{"-Iobj", "-DVL_READMEM_N=tfpgen_read_memory"};
    const fs::path sources = scratch / "tfpgen_sim";
    write_file(sources / common_headers.path, common_headers.content);
    if (precompiles_headers()) {
      std::error_code parsed_instead;
      fs::create_symlink(precompiled_headers(flags), sources / "headers.h.gch", parsed_instead);
    }
    auto runtime = std::async(std::launch::async, [this] { return runtime_object(); });
    write_file(sources / "design.cpp", one_unit(sources / "obj"));
    compile_unit(sources, "design.cpp", flags);
    // Under Clang, Verilator's runtime calls into libatomic.
    run_stage("Linking the simulation",
              {{require_tool("g++"), "-shared", "-s", "-pthread", "-o", "design.so", "design.o",
                runtime.get().string(), "-Wl,--as-needed", "-latomic",
                "-Wl,-z,defs,--wrap=fopen,--wrap=printf,--wrap=puts"},
               scratch / "tfpgen_sim"},
              log("link"));
    return scratch / "tfpgen_sim/design.so";
  }

 private:
  [[nodiscard]] fs::path log(std::string_view step) const {
    return log_folder_ / fmt::format("sim-{}-{}.log", source_.top, step);
  }

  [[nodiscard]] bool verilate(const fs::path& scratch) const {
    const Command command{Words{require_tool("verilator")} + verilator_flags(source_), scratch};
    try {
      run_stage("Verilating the design", command, log("verilator"));
      return true;
    } catch (const Failure&) {
      const auto complaint = first_complaint(read_file_if_present(log("verilator")).value_or(""));
      if (!complaint) throw;
      if (!models_.complete && complaint->may_lack_a_cell()) return false;
      try {
        fail_for(*complaint, source_, models_, command, log("verilator"));
      } catch (const Failure& failure) {
        if (!source_.originals.contains(complaint->file) || !complaint->missing_module().empty())
          throw;
        throw Misread(failure);
      }
    }
  }

  // Verilator's headers take longer to parse than the design, so they are parsed once. The code
  // that runs only at power-up is half of a netlist's, and is not worth optimizing.
  static std::string one_unit(const fs::path& generated) {
    Words lines;
    for (const auto& entry : fs::directory_iterator(generated)) {
      if (entry.path().extension() != ".cpp") continue;
      lines.push_back(fmt::format("#include \"{}\"\n", entry.path().filename().string()));
    }
    std::ranges::sort(lines);
    return "#include \"headers.h\"\n#undef VL_ATTR_COLD\n"
           "#define VL_ATTR_COLD __attribute__((cold, optimize(\"O0\")))\n" +
           join(lines, "") + "#include \"shim.cpp\"\n";
  }

  [[nodiscard]] std::string runtime_name() const {
    return "runtime-" + runtime_key(source_.trace) + ".o";
  }

  // It halves the time for a small design, and costs as much as three. So it is for the usual kind
  // of design, in a cache that has been used before.
  [[nodiscard]] bool precompiles_headers() const {
    return !source_.trace && !is_gates(source_) && !is_clang() && is_cached(runtime_name());
  }

  [[nodiscard]] fs::path precompiled_headers(const Words& flags) const {
    const std::string key = hash_of_all(flags + Words{runtime_name(), common_headers.content});
    return fs::absolute(cached_file("headers-" + key + ".gch", [&](const fs::path& folder) {
      write_file(folder / common_headers.path, common_headers.content);
      compile_unit(folder, common_headers.path, flags + words("-x c++-header"));
      return folder / "headers.o";
    }));
  }

  [[nodiscard]] fs::path runtime_object() const {
    return cached_file(runtime_name(), [&](const fs::path& folder) {
      Words parts{"verilated", "verilated_threads", "verilated_dpi"};
      if (source_.trace) parts.emplace_back("verilated_vcd_c");
      std::string unit;
      for (const auto& part : parts) unit += fmt::format("#include \"{}.cpp\"\n", part);
      write_file(folder / "runtime.cpp", unit + std::string(resource("templates/sim/hooks.cpp")));
      compile_unit(folder, "runtime.cpp", {"-O1"});
      return folder / "runtime.o";
    });
  }

  void compile_unit(const fs::path& folder, const fs::path& file, const Words& flags) const {
    const std::string unit = file.stem().string();
    static std::counting_semaphore<> compilers(std::max(2U, usable_cores()));
    const Words files{"-I" + include_.string(),
                      "-I" + (include_ / "vltstd").string(),
                      "-c",
                      file.string(),
                      "-o",
                      unit + ".o"};
    compilers.acquire();
    const std::shared_ptr<void> release(nullptr, [](void*) { compilers.release(); });
    run_stage("Compiling the simulation",
              {Words{require_tool("g++")} + compiler_flags(source_.trace) + flags + files, folder},
              log(unit));
  }

  const Source& source_;
  const CellModels& models_;
  fs::path log_folder_;
  fs::path include_;
};

fs::path compile_as_it_is(const Source& source, const fs::path& log_folder,
                          const Progress& progress) {
  const auto compile_with = [&](const CellModels& models) {
    return cached_file("design-" + design_key(source, models) + ".so",
                       [&](const fs::path& scratch) {
                         progress("Compiling the simulation of " + source.top);
                         trim_cache(cache_limit);
                         return Builder(source, models, log_folder).build(scratch);
                       });
  };
  // Yosys is asked only for a design that needs it.
  const fs::path compiled = compile_with(own_models(source.family));
  return fs::is_empty(compiled) ? compile_with(all_models(source.family, log_folder)) : compiled;
}

}  // namespace

fs::path compile(const Source& source, const fs::path& log_folder, const Progress& progress) {
  try {
    return compile_as_it_is(source, log_folder, progress);
  } catch (const Misread& misread) {
    const auto reread = reread_by_yosys(source, log_folder);
    if (!reread) throw;
    progress("Verilator cannot read these files, so the design is simulated as Yosys reads it");
    try {
      return compile_as_it_is(*reread, log_folder, progress);
    } catch (const Failure&) {
      throw Failure(misread);  // which has a line of the user's
    }
  }
}

}  // namespace tfpgen::sim
