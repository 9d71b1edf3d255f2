#include "pipeline/builds.hpp"

#include <nlohmann/json.hpp>

#include "flow/pads.hpp"
#include "pipeline/build_options.hpp"
#include "pipeline/checks.hpp"
#include "pipeline/failures.hpp"
#include "pipeline/last_build.hpp"

namespace tfpgen::pipeline {
namespace {

using nlohmann::json;

void give_build_warnings(const json& report, Listener& listener) {
  for (const std::string text : report.value("warnings", json())) listener.on_warnings(text);
}

[[noreturn]] void fail_timing(const plan::Design& design, const json& report) {
  std::string text;
  for (const auto& miss : report.at("timing_misses")) {
    const bool last = &miss == &report.at("timing_misses").back();
    text += to_text({design.config.file, "", Code::timing_missed, miss,
                     last ? "no bitstream was written; choose a slower mode or a faster board, or "
                            "add registers to that path if it is in your design"
                          : ""});
  }
  throw Failure(ExitCode::timing_missed, text);
}

// Most cells that take a pin cannot be simulated either, but --no-check would be no way out.
void prefer_stray_pads(Background<flow::Synthesized>& synthesis) {
  try {
    synthesis.get();
  } catch (const flow::StrayPads&) {
    throw;
  } catch (const Failure&) {
    return;
  }
}

}  // namespace

void generate_for_build(Project& project, const BuildRequest& request) {
  std::vector products{project.design().recipe->bitstream};
  if (!request.no_check) products.emplace_back("frame.png");
  project.generate(products);
}

void build_bitstream(Project& project, const BuildRequest& request) {
  const plan::Design& design = project.design();
  require_build_tools(design);
  auto options = build_options(project, request.seed, !request.no_check);
  std::optional<Background<flow::Synthesized>> synthesis;
  if (!request.no_check) {
    require_no_failure(design, project.folder(), {default_check, checked_build, unchecked_build});
    // The check leaves a core free for most of its time.
    if (!build_report(design, project.folder()).contains("bitstream")) {
      options.synthesis = &synthesis.emplace(
          [&] { return flow::synthesize(design, project.folder(), project.progress()); });
    }
    try {
      check_before_build(project);
    } catch (const Failure& failure) {
      if (synthesis && failure.code() == ExitCode::bad_input) prefer_stray_pads(*synthesis);
      throw;
    }
  }
  const json report = build_unless_current(design, project.folder(), options);
  give_build_warnings(report, project.listener());
  if (report.at("timing_met")) return;
  project.conclude();
  fail_timing(design, report);
}

bool find_bitstream(Project& project, std::optional<int> seed) {
  if (!restore_bitstream(project.design(), project.folder(), seed)) return false;
  project.progress()("The bitstream is up to date");
  give_build_warnings(build_report(project.design(), project.folder()), project.listener());
  return true;
}

}  // namespace tfpgen::pipeline
