#!/bin/bash
# Lints the templates, the examples, and the Verilog of the tests and benchmarks. The argument is tfpgen.
set -euo pipefail
tfpgen=$(realpath "$1")
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

lint() { verilator --lint-only -Wall "$@"; }
# NAME CONFIG
generate() { "$tfpgen" generate --quiet "$2" -o "$work/$1" 2>"$work/log" || { cat "$work/log" && false; }; }

git ls-files --cached --others --exclude-standard -z -- '*.v' '*.sv' |
  xargs -0 awk -f scripts/verilog-style.awk

portable=()
for folder in templates/chips/* templates/link templates/link/hdmi templates/sources; do portable+=(-y "$folder"); done
cells=()
for family in templates/families/*; do
  cells+=(-y "$PWD/$family/cells")
  for module in "$family"/*.v templates/link/*.v; do
    # Not every family has the lane input and the output pad that these two need.
    [[ $module != */tfpgen_bit_recovery.v || -f $family/tfpgen_lane_input.v ]] || continue
    [[ $module != */tfpgen_output_pins.v || -f $family/tfpgen_output_pad.v ]] || continue
    lint "$module" -y "$family" -y "$family/cells" "${portable[@]}"
  done
done
for module in templates/chips/*/*.v templates/link/hdmi/*.v templates/sources/*.v; do
  lint "$module" "${portable[@]}"
done

for config in examples/*.json examples/*/*.json; do
  name=$(basename "$config" .json)
  generate "$name" "$config"
  if [[ $config == */whole-tops/* ]]; then
    lint "$work/$name/rtl/dvi_top.v" -y examples/whole-tops "${cells[@]}"
  else
    (cd "$work/$name" && lint -f ./*.f "${cells[@]}")
  fi
done
for keys in '"link": "hdmi"' '"link": "auto", "part": "tfp420", "audio": {"input": "i2s"}'; do
  echo "{$keys}" >"$work/hdmi.json"
  generate hdmi "$work/hdmi.json"
  (cd "$work/hdmi" && lint -f ./*.f)
done
lint examples/by-hand/my_top.v -y "$work/by-hand/rtl" "${cells[@]}"

for properties in tests/{chip/*,link}/*_properties.v; do
  lint "$properties" "${portable[@]}" -y bench
done
lint bench/crowd.v
lint bench/encoder_harness.v -DENCODER=flowchart_encoder -y bench

echo '{"board": "hx8k-breakout"}' >"$work/hx8k.json"
generate hx8k "$work/hx8k.json"
echo '{"control": "pins", "hdcp_stub": true}' >"$work/core.json"
generate core "$work/core.json"
echo '{"part": "tfp420"}' >"$work/dvo.json"
generate dvo "$work/dvo.json"
echo '{"part": "tfp201a", "board": "ulx3s-85f"}' >"$work/rx.json"
generate rx "$work/rx.json"
: >"$work/script.vh"
bench() { lint --timing --timescale 1ns/1ps "$@" "${cells[@]}"; }
bench bench/icarus_loop.v -y "$work/hx8k/rtl"
bench tests/emit/pins_bench.v -DBOTH_LEGS -y "$work/hx8k/rtl"
bench tests/emit/receiver_bench.v -y "$work/rx/rtl"
for file in tests/link/*_bench.v; do bench "$file" -y templates/link; done
bench tests/chip/tfp410/core_bench.v -DCLK_SYS_NS=40 -DLATENCY=12 -DHDCP_STUB "-I$work" -y "$work/core/rtl"
bench tests/chip/tfp420/dvo_bench.v -y "$work/dvo/rtl"
