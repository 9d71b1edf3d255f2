// Finds the top among the user's files, and what it needs.
#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "config/user_paths.hpp"
#include "config/value.hpp"
#include "pipeline/guess/guess.hpp"
#include "sim/cell_models.hpp"
#include "support/text.hpp"
#include "support/wildcards.hpp"

namespace tfpgen::pipeline {
namespace {

using source::ModuleSketch;

std::vector<fs::path> files_under(const fs::path& folder) {
  std::vector<fs::path> files;
  for (const auto& name : expand_wildcards(folder, "**/*", fs::file_type::regular))
    files.push_back(folder / name);
  return files;
}

bool is_verilog(const fs::path& file) {
  const std::string extension = lower_case(file.extension().string());
  return extension == ".v" || extension == ".sv";
}

[[noreturn]] void refuse_files(const fs::path& path, const std::vector<fs::path>& others) {
  for (const fs::path& file : others) {
    if (const auto other = config::export_advice(file)) {
      fail({printable(file.string()), "", Code::not_verilog,
            fmt::format("this is {}, and tfpgen reads only Verilog and SystemVerilog",
                        other->language),
            other->advice});
    }
  }
  fail({printable(path.string()), "", Code::no_design, "there is no .v or .sv file here",
        "give --from the folder or the files of your design"});
}

class FileGuesser {
 public:
  FileGuesser(const std::vector<std::string>& paths, Guess& guess) : paths_(paths), guess_(guess) {
    heap_.folder = fs::path(guess.file).parent_path();
    for (const fs::path path : paths) add(path);
    if (heap_.user_source.files.empty()) refuse_files(paths.front(), others_);
    find_include_folders();
  }

  void choose(const std::string& name) {
    source::Survey survey(heap_);
    auto modules = survey.modules();
    std::vector<std::string> names;
    for (const auto& module : modules) names.push_back(printable(module.name));
    std::erase_if(modules, [&](const ModuleSketch& one) {
      return name.empty() ? !makes_picture(one) && whole_wirings(one).empty() : one.name != name;
    });
    if (modules.empty()) refuse_no_top(name, names);
    for (auto& module : modules) survey.complete(module);
    const auto whole = whole_top_of(modules);
    guess_.is_whole = whole.has_value();
    if (!whole && name.empty()) std::erase_if(modules, std::not_fn(makes_picture));
    guess_.top = whole ? *whole : best_of(std::move(modules));
    guess_.top_file = heap_.folder / heap_name(guess_.top);

    auto& source = guess_.source();
    source["files"] = guess_.top.files;
    source["top"] = guess_.top.name;
    if (!heap_.user_source.include_dirs.empty())
      source["include_dirs"] = heap_.user_source.include_dirs;
    std::set<std::string> data;
    for (const auto& lost : guess_.top.lost_strings) {
      if (const auto path = find_lost(lost)) data.insert(from_config(*path));
    }
    if (!data.empty()) source["data"] = data;
  }

 private:
  [[nodiscard]] std::string from_config(const fs::path& path) const {
    return (path.is_absolute() ? path.lexically_normal()
                               : fs::proximate(path, fs::absolute(heap_.folder / ".")))
        .string();
  }

  void add(const fs::path& path) {
    std::error_code ignored;
    if (!fs::exists(path, ignored)) {
      fail({printable(path.string()), "", Code::file_not_found, "there is no such file or folder",
            "give --from the folder or the files of your design"});
    }
    const bool is_folder = fs::is_directory(path, ignored);
    if (!is_folder && config::export_advice(path)) refuse_files(path, {path});
    for (const fs::path& file : is_folder ? files_under(path) : std::vector{path}) {
      if (is_folder ? !is_verilog(file) : family::reader_of_constraints(file) != nullptr) {
        others_.push_back(file);
      } else if (heap_.user_source.optional_files.insert(from_config(file)).second) {
        heap_.user_source.files.push_back(from_config(file));
      }
    }
  }

  // Among the folders that were given, and then beside them: tables are often kept apart from rtl/.
  std::optional<fs::path> find_lost(const fs::path& name) {
    const auto has_name = [&](const fs::path& file) { return file.filename() == name.filename(); };
    if (std::ranges::none_of(others_, has_name) && !std::exchange(has_looked_around_, true)) {
      for (const fs::path path : paths_) {
        const fs::path around =
            source::tidied(fs::is_directory(path) ? path / ".." : path.parent_path() / ".");
        try {
          append(others_, files_under(around));
        } catch (const Failure&) {
          break;  // too much to search
        }
      }
    }
    const auto found = std::ranges::find_if(others_, has_name);
    return found == others_.end() ? std::nullopt : std::optional(*found);
  }

  void find_include_folders() {
    std::set<std::string> folders;
    for (const source::Survey survey(heap_); const auto& node : survey.graph().nodes()) {
      for (const fs::path name : node.lost_includes) {
        auto path = find_lost(name);
        for (auto depth = std::distance(name.begin(), name.end()); path && depth > 0; --depth)
          path = path->parent_path();
        std::error_code ignored;
        if (path && fs::is_regular_file(*path / name, ignored))
          folders.insert(from_config(*path / "."));
      }
    }
    heap_.user_source.include_dirs.assign(folders.begin(), folders.end());
  }

  [[noreturn]] void refuse_no_top(const std::string& name,
                                  const std::vector<std::string>& names) const {
    const std::string where = printable(paths_.front());
    if (!name.empty()) {
      fail({where, "", Code::no_such_module, "there is no module " + in_quotes(name) + " here",
            config::suggestion(name, names, "give --top one that these files have")});
    }
    const bool has_vhdl = std::ranges::any_of(others_, [](const fs::path& file) {
      return lower_case(file.extension().string()).starts_with(".vhd");
    });
    fail({where, "", Code::no_design,
          "no module here has outputs that are named like colours, HSYNC and VSYNC, or like TMDS "
          "pairs",
          "name the module that makes the picture with --top",
          has_vhdl ? "the VHDL here was not read; docs/other-languages.md shows how to export "
                     "Verilog from it"
                   : ""});
  }

  // Why a module cannot be inside our top; empty if it can.
  std::string obstacle_of(const ModuleSketch& module) {
    for (const auto& [type, count] : module.hierarchy.cells) {
      bool is_known = false;
      for (const family::Family* one : family::families()) {
        const auto& library = one->cell_library();
        if (library.is_pll({.type = type})) return "has a PLL, which may make its pixel clock";
        if (library.pad_port({.type = type})) return "has the pad cell " + printable(type);
        const std::string& family = one->catalog_entry().name;
        if (guess_.board && guess_.board->family != family) continue;
        if (!models_.contains(family)) models_[family] = sim::all_models(family, logs_.path());
        is_known = is_known || models_[family].has(type);
      }
      if (!is_known)
        return fmt::format("needs {}, which is in none of these files", printable(type));
    }
    return "";
  }

  static std::vector<ModuleSketch> outermost(std::vector<ModuleSketch> modules) {
    std::set<std::string> inner;
    for (const auto& module : modules)
      inner.insert(module.hierarchy.modules.begin(), module.hierarchy.modules.end());
    const auto is_inner = [&](const ModuleSketch& one) { return inner.contains(one.name); };
    if (!std::ranges::all_of(modules, is_inner)) std::erase_if(modules, is_inner);
    return modules;
  }

  // Nothing if there is none, or if a board is named and there is a source to build for it.
  std::optional<ModuleSketch> whole_top_of(std::vector<ModuleSketch> modules) {
    const auto is_source = [&](const ModuleSketch& one) {
      return makes_picture(one) && obstacle_of(one).empty();
    };
    if (guess_.wants_build && std::ranges::any_of(modules, is_source)) return std::nullopt;
    std::erase_if(modules, [](const ModuleSketch& one) { return whole_wirings(one).empty(); });
    if (modules.empty()) return std::nullopt;
    return only_one_of(outermost(std::move(modules)));
  }

  // Of twins, the one whose file is named after it is likelier than a copy that was put aside.
  [[nodiscard]] ModuleSketch only_one_of(std::vector<ModuleSketch> tops) const {
    const auto is_at_home = [&](const ModuleSketch& one) {
      return fs::path(heap_name(one)).stem() == one.name;
    };
    if (are_twins(tops) && std::ranges::any_of(tops, is_at_home))
      std::erase_if(tops, std::not_fn(is_at_home));
    if (tops.size() > 1) refuse_several(tops);
    return tops.front();
  }

  static bool are_twins(const std::vector<ModuleSketch>& tops) {
    return std::ranges::count(tops, tops.front().name, &ModuleSketch::name) == std::ssize(tops);
  }

  ModuleSketch best_of(std::vector<ModuleSketch> modules) {
    const auto wrappers = outermost(modules);
    auto usable = modules;
    std::erase_if(usable, [&](const ModuleSketch& one) { return !obstacle_of(one).empty(); });
    // Tops for several boards have the design itself in common.
    auto shared = usable;
    std::erase_if(shared, [&](const ModuleSketch& one) {
      return std::ranges::any_of(wrappers, [&](const ModuleSketch& wrapper) {
        return !wrapper.hierarchy.modules.contains(one.name);
      });
    });
    ModuleSketch top = only_one_of(outermost(wrappers.size() > 1 && !shared.empty() ? shared
                                             : usable.empty()                       ? modules
                                                                                    : usable));
    if (const std::string obstacle = obstacle_of(top); !obstacle.empty()) {
      guess_.leave("/source/top", fmt::format("{} {}", printable(top.name), obstacle),
                   "the top must take its pixel clock as an input and have plain outputs; --top "
                   "can name an inner module");
    } else if (wrappers.size() > 1 && !shared.empty()) {
      guess_.said.push_back({"Passed over", fmt::format("{} tops around it", wrappers.size())});
    } else if (wrappers.front().name != top.name && !obstacle_of(wrappers.front()).empty()) {
      guess_.said.push_back({"Passed over", printable(wrappers.front().name) + ", which " +
                                                obstacle_of(wrappers.front())});
    }
    return top;
  }

  [[noreturn]] void refuse_several(const std::vector<ModuleSketch>& tops) const {
    constexpr std::size_t most_shown = 12;
    std::vector<std::string> names;
    for (const auto& top : tops) {
      if (names.size() == most_shown) break;
      names.push_back(printable(fmt::format("{} in {}", top.name, heap_name(top))));
    }
    fail({printable(paths_.front()), "", Code::several_tops,
          fmt::format("{} modules could be the top: {}{}", tops.size(), join(names, ", "),
                      tops.size() > most_shown ? ", ..." : ""),
          std::string(are_twins(tops) ? "" : "choose one with --top, or ") +
              "give --from only its own files and folders"});
  }

  [[nodiscard]] std::string heap_name(const ModuleSketch& module) const {
    const auto& files = heap_.user_source.files;
    return module.node < files.size() ? files[module.node] : "an included file";
  }

  const std::vector<std::string>& paths_;
  Guess& guess_;
  config::Config heap_;           // has every Verilog file
  std::vector<fs::path> others_;  // the other files
  bool has_looked_around_ = false;
  TemporaryFolder logs_;
  std::map<std::string, sim::CellModels> models_;
};

}  // namespace

void guess_files(const std::vector<std::string>& paths, const std::string& top, Guess& guess) {
  FileGuesser(paths, guess).choose(top);
}

}  // namespace tfpgen::pipeline
