#include "cli/project.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/checks.hpp"
#include "cli/summary.hpp"
#include "cli/terminal.hpp"
#include "emit/emit.hpp"
#include "flow/build.hpp"
#include "flow/report.hpp"
#include "flow/user_copies.hpp"
#include "plan/catalog.hpp"
#include "support/hash.hpp"

namespace tfpgen::cli {
namespace {

plan::Design design_from(const std::string& file) {
  Diagnostics diagnostics;
  const auto config = config::load_config(plan::catalog(), file, diagnostics);
  auto design = config ? plan::plan_design(*config, diagnostics) : std::nullopt;
  flush(diagnostics);
  return std::move(design).value();
}

std::string hash_of_files(const std::vector<File>& files) {
  std::vector<std::string> items;
  for (const auto& file : files) items.insert(items.end(), {file.path, hash_of(file.content)});
  return hash_of_all(items);
}

}  // namespace

Project::Project(const DesignRequest& request)
    : design_(design_from(request.config)),
      files_(emit::emit_all(design_)),
      design_hash_(hash_of_files(files_)),
      folder_(request.output.value_or("out/" + design_.config.name), diagnostics_),
      progress_(request.quiet ? no_progress : print_step),
      quiet_(request.quiet) {}

// Even after a failure, the user must learn of an edited file that was moved.
Project::~Project() { std::fputs(diagnostics_.text().c_str(), stderr); }

void Project::require_board(const std::string& command) const {
  if (design_.config.board) return;
  fail({design_.config.file, "/board", Code::no_board,
        "`tfpgen " + command + "` needs a board, and the config names none",
        "add \"board\" with a name from `tfpgen list boards`, or use `tfpgen check` on the "
        "portable core"});
}

void Project::keep_reports() {
  folder_.keep_reports(flow::report_paths,
                       [this] { return flow::report_files(design_, folder_, holds_design_); });
}

bool Project::generate(std::vector<std::string> products) {
  products.insert(products.end(), flow::report_paths.begin(), flow::report_paths.end());
  flow::require_apart(design_, files_, folder_.path());
  folder_.require_free(products);
  if (design_.user) {
    for (const auto& file : design_.user->files) folder_.spare(file.original);
  }
  keep_reports();
  const bool changed = folder_.put_design(files_);
  drop_check_of_other_files(folder_);
  // One that make built is of the files that were just replaced.
  if (changed && design_.config.board) flow::drop_unknown_bitstream(design_, folder_);
  flush(diagnostics_);
  return changed;
}

bool Project::attach(const fs::path& given) {
  folder_.require_free({"frame.png", "report.json", "report.html"});
  folder_.lock();
  holds_design_ = folder_.has_design(files_);
  keep_reports();
  return holds_design_ && std::ranges::all_of(files_, [&](const File& file) {
           return read_file_if_present(given / file.path) == file.content;
         });
}

void Project::conclude() {
  flush(diagnostics_);
  if (!quiet_) print_summary(design_, flow::report_of(design_, folder_, holds_design_), folder_);
}

}  // namespace tfpgen::cli
