// check --link: a generated transmitter into a generated receiver.
#include "cli/checks.hpp"
#include "cli/commands.hpp"
#include "cli/project.hpp"
#include "cli/summary.hpp"
#include "cli/terminal.hpp"
#include "flow/report.hpp"
#include "support/text.hpp"

namespace tfpgen::cli {
namespace {

check::LinkEnd link_end(Project& project, check::Options options) {
  options.design_folder = project.folder().path();
  options.progress = project.progress();
  return {project.design(), std::move(options)};
}

// The folder may be a design's too, whose last check is then no longer what the pictures show.
void put_link_pictures(flow::OutputFolder& folder, const std::vector<File>& files) {
  folder.change([&] {
    for (const auto& path : flow::report_paths) folder.remove_product(path);
    folder.remove_record("check");
    put_pictures(folder, files);
  });
}

void print_link(const check::Result& result, const fs::path& folder) {
  std::vector<Row> rows{{"Link", result.mismatch ? "FAILED" : "passed, bit for bit"}};
  for (const auto& run : result.runs) rows.push_back({"", run.module + ": " + run.summary});
  if (result.measured) rows.push_back({"Measured", timing_text(*result.measured)});
  rows.push_back({"Files", printable((folder / "tx").string()) + "/"});
  rows.push_back({"", printable((folder / "rx").string()) + "/"});
  for (const auto& file : result.files)
    rows.push_back({"", printable((folder / file.path).string())});
  print_table(rows);
}

}  // namespace

ExitCode check_link(const DesignRequest& request, const CheckRequest& check_request) {
  const fs::path path = request.output.value_or("out/link");
  Project from({*check_request.link, path / "tx", request.quiet});
  Project to({request.config, path / "rx", request.quiet});
  const check::Options& given = check_request.options;
  check::LinkEnd transmitter = link_end(from, {.image = given.image, .seed = given.seed});
  check::LinkEnd receiver = link_end(to, given);
  receiver.options.image.reset();
  check::validate_link(transmitter, receiver);

  Diagnostics diagnostics;
  flow::OutputFolder folder(path, diagnostics);
  folder.require_free({"frame.png"});
  folder.lock();
  HeldInputs inputs;
  for (auto* one : {&folder, &from.folder(), &to.folder()}) inputs.hold(*one, transmitter.options);
  for (Project* end : {&from, &to}) {
    const bool is_new = end->generate({});
    if (is_new) put_link_pictures(folder, {});
  }
  transmitter.options.log_folder = from.folder().work_path();
  receiver.options.log_folder = to.folder().work_path();
  const check::Result result = check::run_link(transmitter, receiver);
  put_link_pictures(folder, result.files);
  flush(diagnostics);
  if (!request.quiet) print_link(result, path);
  if (result.mismatch) throw Failure(ExitCode::mismatch, *result.mismatch);
  return ExitCode::success;
}

}  // namespace tfpgen::cli
