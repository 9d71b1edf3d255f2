#pragma once

#include <string>
#include <vector>

#include "flow/output_folder.hpp"
#include "plan/design.hpp"

// The checks that a folder's design has failed. Each is remembered until that same check passes or
// the design changes, so that an easier check cannot hide it. A check is named by its command, as
// in "check --frames 5".
namespace tfpgen::pipeline {

inline const std::string default_check = "check";
inline const std::string checked_build = "build";
inline const std::string unchecked_build = "build --no-check";

// A `decisive` failure is the design's own. Any other may be that of what the user played into it.
void note_failure(flow::OutputFolder& folder, const std::string& command, const Failure& failure,
                  bool decisive);
void note_pass(flow::OutputFolder& folder, const std::string& command);

// Finished texts.
std::vector<std::string> failure_warnings(const plan::Design& design,
                                          const flow::OutputFolder& folder);

// Turns a "check" that passed into one that failed, if the report would otherwise vouch for a
// bitstream of a design that has failed, or hide that its netlist is wrong.
void overrule_pass(const plan::Design& design, const flow::OutputFolder& folder,
                   nlohmann::json& report);

// Fails as a decisive check did, unless that is among those `to_be_repeated`.
void require_no_failure(const plan::Design& design, const flow::OutputFolder& folder,
                        const std::vector<std::string>& to_be_repeated = {});

}  // namespace tfpgen::pipeline
