#!/bin/bash
# Runs each fuzzer. The arguments are a build folder made with TFPGEN_FUZZ and the seconds for each.
set -euo pipefail
build=$(realpath "$1")
seconds=$2
cd "$(dirname "$0")/.."
status=0

# PARSER SEED...
fuzz() {
  local corpus=$build/corpus/$1 log=$build/$1.log
  mkdir -p "$corpus"
  cp "${@:2}" "$corpus"
  if "$build/tests/fuzz/fuzz_$1" -max_total_time="$seconds" -timeout=20 \
    -artifact_prefix="$build/$1-" "$corpus" >"$log" 2>&1; then
    echo "fuzz: $1: $(tail -n 1 "$log")"
  else
    tail -n 40 "$log"
    echo "fuzz: $1 failed; give the input named above to $build/tests/fuzz/fuzz_$1 to repeat it"
    status=1
  fi
}

fuzz config examples/*.json examples/*/*.json
fuzz board boards/*.json
fuzz modeline tests/fuzz/seeds/modeline/*
fuzz edid tests/fuzz/seeds/edid/*
fuzz constraints tests/fuzz/seeds/constraints/*
fuzz i2c_script tests/fuzz/seeds/i2c_script/*
fuzz verilog examples/*/*.v examples/*/*.sv examples/*/include/*
exit $status
