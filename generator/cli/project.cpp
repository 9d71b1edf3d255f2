#include "cli/project.hpp"

#include <nlohmann/json.hpp>

#include "cli/summary.hpp"
#include "cli/terminal.hpp"
#include "config/load.hpp"
#include "emit/emit.hpp"
#include "flow/report.hpp"
#include "flow/user_copies.hpp"
#include "support/hash.hpp"

namespace tfpgen::cli {
namespace {

plan::Design design_from(const std::string& file) {
  Diagnostics diagnostics;
  const auto config = config::load_config(file, diagnostics);
  auto design = config ? plan::plan_design(*config, diagnostics) : std::nullopt;
  flush(diagnostics);
  return std::move(design).value();
}

}  // namespace

Project::Project(const DesignRequest& request)
    : design_(design_from(request.config)),
      files_(emit::emit_all(design_)),
      folder_(request.output.value_or("out/" + design_.config.name), diagnostics_),
      progress_(request.quiet ? no_progress : print_step),
      quiet_(request.quiet) {}

// Even after a failure, the user must learn of an edited file that was moved.
Project::~Project() { std::fputs(diagnostics_.text().c_str(), stderr); }

std::string Project::design_hash() const {
  std::vector<std::string> items;
  for (const auto& file : files_) items.insert(items.end(), {file.path, file.content});
  return hash_of_all(items);
}

void Project::require_board(const std::string& command) const {
  if (design_.config.board) return;
  fail({design_.config.file, "/board", "no-board",
        "`tfpgen " + command + "` needs a board, and the config names none",
        "add \"board\" with a name from `tfpgen list boards`, or use `tfpgen check` on the "
        "portable core"});
}

void Project::generate(std::vector<std::string> products) {
  products.insert(products.end(), {"report.json", "report.html"});
  flow::require_apart(design_, files_, folder_.path());
  folder_.require_free(products);
  folder_.put_design(files_);
  flush(diagnostics_);
}

void Project::conclude() {
  flow::write_reports(design_, folder_);
  flush(diagnostics_);
  if (!quiet_) print_summary(design_, flow::report_of(design_, folder_), folder_);
}

}  // namespace tfpgen::cli
