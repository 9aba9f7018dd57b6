#!/usr/bin/env bash
# Runs the tests under AddressSanitizer and UndefinedBehaviorSanitizer.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
cmake --preset sanitize --log-level=WARNING
cmake --build build-sanitize --parallel "${JOBS:-$(nproc)}" --target crtsim_tests

# Reports go to files, since tests read standard error and ASan warns there of SystemC's stacks.
logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT
export ASAN_OPTIONS=detect_leaks=0:log_path=$logs/log UBSAN_OPTIONS=log_path=$logs/log:print_stacktrace=1
status=0
ctest --test-dir build-sanitize --parallel "${JOBS:-$(nproc)}" --output-on-failure \
  --no-tests=error "$@" || status=$?
while read -r log; do
  head -n 40 "$log"
  status=1
done < <(grep -rlE 'ERROR|runtime error' "$logs")
exit "$status"
