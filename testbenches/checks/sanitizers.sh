#!/usr/bin/env bash
# Runs the tests under AddressSanitizer and UndefinedBehaviorSanitizer.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
cmake --preset sanitize --log-level=WARNING
cmake --build build-sanitize --parallel "${JOBS:-$(nproc)}" --target crtsim_tests
ctest --test-dir build-sanitize --parallel "${JOBS:-$(nproc)}" --output-on-failure --no-tests=error
