#pragma once

#include "flow/bitstream.hpp"

// Which bitstream a folder holds, and when it is made again. The last good one is known by its
// content, and has a copy in the work folder, so neither make nor a failed run can lose it.
namespace tfpgen::pipeline {

// Changes with the running program, whose verdicts need not be another's.
const std::string& program_identity();

// Fails, before any long step, if a tool that the board's family needs is missing.
void require_build_tools(const plan::Design& design);

// Turns the design in the folder into a bitstream, unless this program and these tools have done so
// with these options, and returns the build's part of report.json. If it has "timing_met": false
// there is no bitstream.
nlohmann::json build_unless_current(const plan::Design& design, flow::OutputFolder& folder,
                                    const flow::BuildOptions& options);

// Puts the last good bitstream of the folder's design in its place, however it was made, and runs
// no tool. False if there is none, or none that was placed with `seed`.
bool restore_bitstream(const plan::Design& design, flow::OutputFolder& folder,
                       std::optional<int> seed);

// Removes a bitstream that is not the last good one.
void drop_unknown_bitstream(const plan::Design& design, flow::OutputFolder& folder);

// The build's part of report.json, or null if no build accounts for what the folder holds.
nlohmann::json build_report(const plan::Design& design, const flow::OutputFolder& folder);

}  // namespace tfpgen::pipeline
