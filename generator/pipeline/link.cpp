// check --link: a generated transmitter into a generated receiver.
#include "pipeline/held_inputs.hpp"
#include "pipeline/last_check.hpp"
#include "pipeline/project.hpp"
#include "pipeline/report.hpp"
#include "pipeline/steps.hpp"

namespace tfpgen::pipeline {
namespace {

check::LinkEnd link_end(Project& project, check::Options options) {
  options.design_folder = project.folder().path();
  options.progress = project.progress();
  return {project.design(), std::move(options)};
}

// The folder may be a design's too, whose last check is then no longer what the pictures show.
void put_link_pictures(flow::OutputFolder& folder, const std::vector<File>& files) {
  folder.change([&] {
    for (const auto& path : report_paths) folder.remove_product(path);
    remove_last_check(folder, files);
  });
}

}  // namespace

void check_link(const std::string& transmitter_config, const Paths& paths,
                const check::Options& given, Listener& listener) {
  const fs::path path = paths.output.value_or("out/link");
  Project from({transmitter_config, path / "tx"}, listener);
  Project to({paths.config, path / "rx"}, listener);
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
  flush(diagnostics, listener);
  listener.on_link_summary(result, path);
  if (result.mismatch) throw Failure(ExitCode::mismatch, *result.mismatch);
}

}  // namespace tfpgen::pipeline
