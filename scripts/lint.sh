#!/bin/bash
# Runs every linter on all code, tests too. The argument is a configured build folder with tfpgen in it.
set -euo pipefail
build=$(realpath "$1")
cd "$(dirname "$0")/.."

sources() { git ls-files --cached --others --exclude-standard -z -- "$@"; }
step() { echo "lint: $*"; }

step clang-format
sources '*.cpp' '*.hpp' | xargs -0 clang-format --dry-run --Werror

step shellcheck
sources '*.sh' .ci/run | xargs -0 shellcheck

step ruff and mypy
sources '*.py' | xargs -0 ruff check --no-cache
sources '*.py' | xargs -0 ruff format --no-cache --check
sources '*.py' | xargs -0 mypy --strict --cache-dir "$build/mypy"

step verilator
scripts/lint-verilog.sh "$build/tfpgen"

step clang-tidy
run-clang-tidy -p "$build" -quiet -j "$(nproc)" >"$build/clang-tidy.log" 2>&1 || {
  grep -A3 -E 'error: |warning: ' "$build/clang-tidy.log"
  exit 1
}
