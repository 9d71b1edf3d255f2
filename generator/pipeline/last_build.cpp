#include "pipeline/last_build.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "pipeline/failures.hpp"
#include "plan/recipe.hpp"
#include "support/hash.hpp"
#include "support/text.hpp"
#include "support/tools.hpp"

namespace tfpgen::pipeline {
namespace {

using nlohmann::json;

// The record "build" is of the last good bitstream; "miss" is of a later build that missed timing.
json last_good_build(const flow::OutputFolder& folder) {
  return folder.record("build").value_or(json::object());
}

// A check of the bitstream may need the routed design that goes with it.
std::vector<std::string> files_to_keep(const plan::Recipe& recipe) {
  return {recipe.routed_netlist, recipe.bitstream};
}

fs::path kept_copy(const flow::OutputFolder& folder, const std::string& path) {
  return folder.work_path("built") / fs::path(path).filename();
}

bool is_as_built(const json& record, const std::string& path,
                 const std::optional<std::string>& content) {
  return content && record.value("files", json::object()).value(path, "") == hash_of(*content);
}

bool holds_good_bitstream(const plan::Design& design, const flow::OutputFolder& folder) {
  const std::string bitstream = design.recipe->bitstream;
  return is_as_built(last_good_build(folder), bitstream,
                     read_file_if_present(folder.path() / bitstream));
}

std::string makers_of(const plan::Design& design, const flow::BuildOptions& options) {
  std::vector<std::string> makers{options.design_hash, program_identity()};
  for (const auto& tool : design.recipe->tools) makers.push_back(tool_identity(tool));
  return hash_of_all(makers);
}

bool answers(const json& record, const std::string& makers, const flow::BuildOptions& options) {
  return record.value("makers", "") == makers &&
         (record.value("checked", false) || !options.checked) &&
         (options.seed || !record.value("seed_was_chosen", true));
}

// Whatever stops it, the folder is left with the bitstream that it had.
json make_or_put_back(const plan::Design& design, flow::OutputFolder& folder,
                      const flow::BuildOptions& options) {
  const std::string bitstream = design.recipe->bitstream;
  const auto before = read_file_if_present(folder.path() / bitstream);
  const auto put_back = [&] {
    if (read_file_if_present(folder.path() / bitstream) == before) return;
    if (before) return folder.put_product({bitstream, *before});
    folder.remove_product(bitstream);
  };
  const OnInterrupt on_interrupt(put_back);
  try {
    return make_bitstream(design, folder, options);
  } catch (const json::exception& error) {
    put_back();
    fail({"", "", Code::tool_failed, fmt::format("cannot read a tool's result: {}", error.what()),
          "the logs are in " + printable(folder.work_path().string())},
         ExitCode::tool_failed);
  } catch (...) {
    put_back();
    throw;
  }
}

void record_bitstream(const plan::Design& design, flow::OutputFolder& folder, json record) {
  for (const auto& path : files_to_keep(*design.recipe)) {
    const std::string content = read_file(folder.path() / path);
    write_file(kept_copy(folder, path), content);
    record["files"][path] = hash_of(content);
  }
  folder.put_record("build", record);
  folder.remove_record("miss");
}

// Another seed's miss says nothing against the last good bitstream. Its own seed's does, and
// so may that of other tools.
void record_miss(const plan::Design& design, flow::OutputFolder& folder, const json& record) {
  const json last = last_good_build(folder);
  const bool same_seeds =
      last.value("/report/seed"_json_pointer, 0) == record.at("report").value("seed", 0) ||
      !(last.value("seed_was_chosen", false) || record.value("seed_was_chosen", false));
  if (same_seeds || last.value("makers", "") != record.at("makers")) folder.remove_record("build");
  folder.remove_product(design.recipe->bitstream);
  folder.put_record("miss", record);
}

void note_build_passed(flow::OutputFolder& folder, const flow::BuildOptions& options) {
  note_pass(folder, unchecked_build);
  if (options.checked) note_pass(folder, checked_build);
}

}  // namespace

const std::string& program_identity() {
  static const std::string identity = hash_of(read_file("/proc/self/exe"));
  return identity;
}

void require_build_tools(const plan::Design& design) {
  for (const auto& tool : design.recipe->tools) require_tool(tool);
}

json build_unless_current(const plan::Design& design, flow::OutputFolder& folder,
                          const flow::BuildOptions& options) {
  const std::string makers = makers_of(design, options);
  if (const json last = last_good_build(folder);
      answers(last, makers, options) && restore_bitstream(design, folder, options.seed)) {
    note_build_passed(folder, options);
    options.progress("The bitstream is up to date");
    return last.at("report");
  }

  json report;
  try {
    report = make_or_put_back(design, folder, options);
  } catch (const Failure& failure) {
    if (failure.code() == ExitCode::mismatch || failure.code() == ExitCode::bad_input) {
      note_failure(folder, options.checked ? checked_build : unchecked_build, failure, true);
    }
    throw;
  }
  const json record{{"makers", makers},
                    {"checked", options.checked},
                    {"seed_was_chosen", options.seed.has_value()},
                    {"report", report}};
  folder.change([&] {
    if (!report.at("timing_met")) return record_miss(design, folder, record);
    record_bitstream(design, folder, record);
    note_build_passed(folder, options);
  });
  return report;
}

bool restore_bitstream(const plan::Design& design, flow::OutputFolder& folder,
                       std::optional<int> seed) {
  const json record = last_good_build(folder);
  if (!record.contains("report") || (seed && record["report"].value("seed", 0) != *seed)) {
    return false;
  }
  const plan::Recipe& recipe = *design.recipe;
  std::vector<File> lost;
  for (const auto& path : files_to_keep(recipe)) {
    if (is_as_built(record, path, read_file_if_present(folder.path() / path))) continue;
    const auto copy = read_file_if_present(kept_copy(folder, path));
    if (!is_as_built(record, path, copy)) return false;
    lost.push_back({path, copy.value_or("")});
  }
  folder.change([&] {
    for (const File& file : lost) {
      if (file.path == recipe.bitstream) {
        folder.put_product(file);
      } else {
        write_file(folder.path() / file.path, file.content);
      }
    }
    folder.remove_record("miss");
  });
  return true;
}

void drop_unknown_bitstream(const plan::Design& design, flow::OutputFolder& folder) {
  const std::string bitstream = design.recipe->bitstream;
  if (folder.has_product(bitstream) && !holds_good_bitstream(design, folder)) {
    folder.remove_product(bitstream);
  }
}

json build_report(const plan::Design& design, const flow::OutputFolder& folder) {
  if (holds_good_bitstream(design, folder)) return last_good_build(folder).value("report", json());
  return folder.record("miss").value_or(json::object()).value("report", json());
}

}  // namespace tfpgen::pipeline
