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

for family in ice40 ecp5; do
  for module in templates/"$family"/*.v templates/phy/*.v; do
    # Only ECP5 has the lane input that this one needs.
    [ "$family $module" != "ice40 templates/phy/tfpgen_bit_recovery.v" ] || continue
    lint "$module" -y "templates/$family" -y templates/phy -y templates/rtl -y templates/receiver \
      -y "templates/cells/$family"
  done
done
for module in templates/rtl/*.v templates/dvo/*.v templates/source/*.v templates/receiver/*.v; do
  lint "$module" -y templates/rtl -y templates/dvo -y templates/source -y templates/receiver
done

for config in examples/*.json examples/*/*.json; do
  name=$(basename "$config" .json)
  generate "$name" "$config"
  cells=$PWD/templates/cells
  (cd "$work/$name" && lint -f ./*.f -y "$cells/ice40" -y "$cells/ecp5")
done
lint examples/by-hand/my_top.v -y "$work/by-hand/rtl" -y templates/cells/ice40

for properties in tests/formal/*.v; do
  lint "$properties" -y templates/rtl -y templates/phy -y bench
done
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
bench() { lint --timing --timescale 1ns/1ps "$@" -y templates/cells/ice40; }
bench bench/icarus_loop.v -y "$work/hx8k/rtl"
bench tests/emit/pins_bench.v -DSINGLE_ENDED -y "$work/hx8k/rtl"
bench tests/emit/receiver_bench.v -y "$work/rx/rtl" -y templates/cells/ecp5
bench tests/rtl/encoder_bench.v -y templates/rtl
bench tests/rtl/core_bench.v -DCLK_SYS_NS=40 -DLATENCY=12 -DHDCP_STUB "-I$work" -y "$work/core/rtl"
bench tests/rtl/dvo_bench.v -y "$work/dvo/rtl"
