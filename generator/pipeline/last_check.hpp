#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "check/check.hpp"
#include "flow/output_folder.hpp"
#include "pipeline/listener.hpp"

// What an output folder keeps of its last check: a record, the pictures and the waves.
namespace tfpgen::pipeline {

// `of_design` says that the folder's design was checked, and not some other Verilog. Only a record
// with a `key` lets a later build skip its check.
nlohmann::json check_record(const check::Result& result, const check::Options& options,
                            bool of_design, const std::string& key);

void put_last_check(flow::OutputFolder& folder, const nlohmann::json& record,
                    const std::vector<File>& to_show);

// Leaves no pictures or waves but those `to_show`.
void remove_last_check(flow::OutputFolder& folder, const std::vector<File>& to_show = {});

// Removes the results of a check that was not of the folder's design.
void drop_check_of_other_files(flow::OutputFolder& folder);

// Nothing if there is no record.
std::optional<std::string> last_check_key(const flow::OutputFolder& folder);

void give_check_warnings(const flow::OutputFolder& folder, Listener& listener);

// A timing that the monitor measured, as the report words it.
std::string timing_text(const config::Mode& mode);

}  // namespace tfpgen::pipeline
