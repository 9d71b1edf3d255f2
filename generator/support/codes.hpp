#pragma once

#include <cstdint>
#include <string>

// Every kind of diagnostic. Scripts match on these names, so none is ever renamed.
// clang-format off
#define TFPGEN_CODES(X) \
  X(ambiguous_number) X(bad_arguments) X(bad_character) X(bad_encoding) X(bad_expression) \
  X(bad_identifier) X(bad_link) X(bad_memory_image) X(bad_modeline) X(bad_name) X(bad_option) \
  X(bad_package) X(bad_pin) X(bad_script) X(bad_text) X(bad_timing) X(bad_verilog) X(bank_voltage) \
  X(cannot_load) X(cannot_place) X(cannot_read) X(cannot_receive) X(cannot_write) \
  X(clock_from_logic) X(clock_inexact) X(clock_measured) X(clock_out_of_reach) \
  X(clock_outside_dvi) X(clock_race) X(clock_too_slow) X(conflict) X(damaged_png) X(dc_balance) \
  X(duplicate_file) X(duplicate_key) X(duplicate_label) X(duplicate_module) X(edge_race) \
  X(edited_file_moved) X(empty_file) X(empty_memory_image) X(extends_cycle) X(failed_check) \
  X(file_exists) X(file_name_taken) X(file_not_found) X(file_system) X(file_too_large) \
  X(floating_input) X(halves_swapped) X(hdmi_link) X(image_too_large) X(input_moved) X(internal) \
  X(lane_skew) X(latch) X(lint) X(logic_loop) X(loose_timing) X(mismatch) X(missing_key) \
  X(mode_by_cvt) X(mode_not_listed) X(bad_edid) X(mode_exceeds_edid) X(mode_exceeds_registers) X(module_name_taken) X(needs_overclock) \
  X(newer_format) X(no_bitstream) X(no_board) X(no_cache) X(no_cases) X(no_cell_model) \
  X(no_clock_pins) X(no_configs) X(no_design) X(no_effect) X(no_host_to_deskew) X(no_odd_pixels) \
  X(no_pll_left) X(no_programmer) X(no_rtl) X(no_such_clock) X(no_such_module) \
  X(no_such_parameter) X(no_such_port) X(no_verilog) X(no_wide_band) X(not_a_folder) X(not_a_pair) \
  X(not_applicable) X(not_our_file) X(not_png) X(not_verilog) X(odd_clock) X(odd_i2c) X(odd_pll) \
  X(odd_symbols) X(odd_timing) X(one_colour) X(one_pll) X(only_checked) X(oscillator_tolerance) \
  X(out_of_range) X(outside_window) X(pin_missing) X(pin_not_clock) X(pin_unused) \
  X(pin_used_twice) X(pll_pad_taken) X(port_direction) X(port_missing) X(port_unconnected) \
  X(port_width) X(port_width_unknown) X(reset_from_logic) X(reset_polarity) X(several_drivers) \
  X(several_tops) X(short_margin) X(starts_dark) X(starts_in_format_0) X(stray_pad) \
  X(sync_too_short) X(syntax) X(timing_missed) X(too_deep) X(too_few_buttons) X(too_few_leds) \
  X(too_few_pins) X(too_large) X(too_many_errors) X(too_many_values) X(tool_failed) \
  X(tool_missing) X(truncated_png) X(undriven) X(unknown_board) X(unknown_key) X(unknown_mode) \
  X(unknown_pin) X(unknown_value) X(unsettled) X(unsupported_mode) X(untracked_file) \
  X(unusual_refresh) X(verilog_too_large) X(wrong_form) X(wrong_length) X(wrong_pads) \
  X(wrong_type) X(yosys) X(short_blanking) X(no_ddc) X(no_sound) X(odd_audio) X(odd_packet) \
  X(not_hdmi) X(rgb_range)
// clang-format on

namespace tfpgen {

enum class Code : std::uint8_t {
#define TFPGEN_ENUMERATOR(name) name,
  TFPGEN_CODES(TFPGEN_ENUMERATOR)
#undef TFPGEN_ENUMERATOR
};

// As users see it: "unknown-key".
std::string name_of(Code code);

}  // namespace tfpgen
