#!/usr/bin/env bash
# Tries the .deb of this checkout, and `cmake --install` from a clone of its last commit. The clone
# is gone before its installation is used.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

(cd "$root/build" && cpack -B "$scratch/package")
dpkg-deb --extract "$scratch"/package/crtsim_*.deb "$scratch/unpacked"
"$root/testbenches/checks/install/try.sh" "$scratch/unpacked/usr"

git clone --quiet "file://$root" "$scratch/clone"
"$scratch/clone/run" build
cmake --install "$scratch/clone/build" --prefix "$scratch/prefix" >/dev/null
rm -rf "$scratch/clone"
"$root/testbenches/checks/install/try.sh" "$scratch/prefix"
echo "the package and the installed clone both work"
