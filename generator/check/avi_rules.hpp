// What an AVI InfoFrame says, against the picture that the link carries.
#pragma once

#include "check/listening.hpp"

namespace tfpgen::check {

void judge_avi(const model::hdmi::Avi& avi, const config::Mode& shown,
               const HdmiExpectation& expected, model::hdmi::Findings& findings);

// What is legal, and yet spoils the picture on a TV.
std::vector<Diagnostic> picture_doubts(const model::hdmi::Avi& avi, const model::Frame& frame,
                                       const config::Config& config);

}  // namespace tfpgen::check
