#!/usr/bin/env bash
# Measures Verilator's line and toggle coverage of the RTL under the full-width regression. Fails on
# a hole that rtl/coverage_holes.txt does not explain, and on an explanation that is not needed.
# shellcheck source=testbenches/checks/rtl/build.sh
source "$(dirname "${BASH_SOURCE[0]}")/rtl/build.sh"

build_bench
for engine in "${!modules[@]}"; do
  verilate "$engine" hw/rtl "$scratch" --coverage-line --coverage-toggle
  compile_engine "$engine" "$scratch" -O1 -DVM_COVERAGE=1 "-DCOUNTS=\"$scratch/$engine.dat\""
done
link_tests "$scratch"
"$scratch/tests" --gtest_brief=1

awk -f testbenches/checks/rtl/holes.awk testbenches/checks/rtl/coverage_holes.txt "$scratch"/*.dat
