#include "pipeline/project.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "flow/user_copies.hpp"
#include "pipeline/failures.hpp"
#include "pipeline/last_build.hpp"
#include "pipeline/last_check.hpp"
#include "pipeline/report.hpp"
#include "support/hash.hpp"

namespace tfpgen::pipeline {
namespace {

std::string hash_of_files(const std::vector<File>& files) {
  std::vector<std::string> items;
  for (const auto& file : files) items.insert(items.end(), {file.path, hash_of(file.content)});
  return hash_of_all(items);
}

}  // namespace

Project::Project(const Paths& paths, Listener& listener)
    : listener_(listener),
      draft_(draft_of(paths.config, std::nullopt, listener)),
      design_hash_(hash_of_files(draft_.files)),
      folder_(paths.output.value_or("out/" + design().config.name), diagnostics_),
      progress_([&listener](std::string_view step) { listener.on_progress(step); }) {}

// Even after a failure, the user must learn of an edited file that was moved.
Project::~Project() {
  try {
    flush(diagnostics_, listener_);
  } catch (const std::exception&) {
    // The failure that ended the run matters more than a listener's.
  }
}

void Project::require_board(const std::string& command) const {
  if (design().config.board) return;
  if (design().is_whole_top()) {
    fail({design().config.file, "/source/ports", Code::only_checked,
          fmt::format("{} is a whole top, which tfpgen only checks, so `tfpgen {}` does not apply",
                      design().user->top, command),
          "use `tfpgen check`, and build it with its own flow"});
  }
  fail({design().config.file, "/board", Code::no_board,
        "`tfpgen " + command + "` needs a board, and the config names none",
        "add \"board\" with a name from `tfpgen list boards`, or use `tfpgen check` on the "
        "portable core"});
}

void Project::keep_reports() {
  folder_.keep_reports(report_paths,
                       [this] { return report_files(design(), folder_, holds_design_); });
}

bool Project::generate(std::vector<std::string> products) {
  products.insert(products.end(), report_paths.begin(), report_paths.end());
  if (design().config.audio && std::ranges::count(products, "frame.png") != 0)
    products.emplace_back(check::audio_file);
  flow::require_apart(design(), draft_.files, folder_.path());
  folder_.require_free(products);
  if (design().user) {
    for (const auto& file : design().user->files) folder_.spare(file.original);
  }
  keep_reports();
  const bool changed = folder_.put_design(draft_.files);
  drop_check_of_other_files(folder_);
  // One that make built is of the files that were just replaced.
  if (changed && design().config.board) drop_unknown_bitstream(design(), folder_);
  flush(diagnostics_, listener_);
  return changed;
}

bool Project::attach(const fs::path& given) {
  folder_.require_free({"frame.png", "report.json", "report.html"});
  if (design().config.audio) folder_.require_free({check::audio_file});
  folder_.lock();
  holds_design_ = folder_.has_design(draft_.files);
  keep_reports();
  return holds_design_ && std::ranges::all_of(draft_.files, [&](const File& file) {
           return read_file_if_present(given / file.path) == file.content;
         });
}

void Project::warn_of_failures() {
  for (const auto& text : failure_warnings(design(), folder_)) listener_.on_warnings(text);
}

void Project::conclude() {
  flush(diagnostics_, listener_);
  listener_.on_summary(
      {design(), report_of(design(), folder_, holds_design_), folder_.path(), folder_.products()});
}

}  // namespace tfpgen::pipeline
