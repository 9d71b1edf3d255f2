#pragma once

#include "config/shape.hpp"

// The kinds of text that reach Verilog, constraint files, scripts and command lines.
namespace tfpgen::config {

TextRule identifier_rule();  // of Verilog, and no keyword
TextRule package_pin_rule();
TextRule pin_or_label_rule();
TextRule word_rule();  // a board's name or a pin's label
TextRule line_rule();  // anything but control characters: paths, titles, arguments

}  // namespace tfpgen::config
