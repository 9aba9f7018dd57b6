#!/usr/bin/env bash
# Sourced by the scripts in hw/: moves there, makes $scratch, and names the engines.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

engines=(line circle ellipse)

# engine_number NAME: the Engine parameter of bench/any_engine.sv.
engine_number() {
  local number
  for number in "${!engines[@]}"; do
    [[ ${engines[number]} == "$1" ]] && echo "$number" && return
  done
  echo "error: no engine '$1'; there are: ${engines[*]}" >&2
  return 2
}
