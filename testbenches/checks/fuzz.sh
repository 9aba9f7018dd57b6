#!/usr/bin/env bash
# fuzz.sh [PARSER...]: fuzzes each parser for FUZZ_SECONDS (default 30), under the sanitisers. The
# corpus grows in build-sanitize/corpus, and a failing input is left beside it.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
cmake --preset sanitize --log-level=WARNING
cmake --build build-sanitize --parallel "${JOBS:-$(nproc)}" --target crtsim_fuzz

export ASAN_OPTIONS=detect_leaks=0
corpus=build-sanitize/corpus
small='25 64 68 76 80 48 49 51 52'
seed() {
  local into=$corpus/$1 file text n=0
  mkdir -p "$into"
  case $1 in
    source)
      cp firmware/examples/*.dl "$into"
      grep -hv '^ *#' firmware/examples/*.dl | split -l 4 - "$into/part"
      ;;
    list | words)
      for file in firmware/examples/*.dl; do
        build/crtsim asm "$file" -o "$into/whole" 2>/dev/null || continue
        if [[ $1 == words ]]; then split -b 256 "$into/whole" "$into/part$((n++))"; fi
      done
      echo 'a: color 3; line 0 0 9 4; repeat 2; call a; end' >"$corpus/short.dl"
      build/crtsim asm "$corpus/short.dl" -o "$into/short"
      ;;
    mode)
      for text in 640x480@60 64x48i@87 dmt:0x52 cvt:80x60@900 cvt-rb:64x48@60 gtf:200x100@500 pal \
        "Modeline \"a\" $small +HSync -VSync Interlace DoubleScan VScan 2 HSkew 1"; do
        printf %s "$text" >"$into/$n"
        n=$((n + 1))
      done
      ;;
    machine)
      cp sim/machine/presets/*.toml "$into"
      build/crtsim machine --mode "$small" | sed 's/ *#.*//; /^$/d' >"$into/auto"
      build/crtsim machine --mode "$small" --resolved --set memory.kind=vram |
        sed 's/ *#.*//; /^$/d' >"$into/resolved"
      ;;
  esac
}

parsers=("$@")
((${#parsers[@]})) || parsers=(source list words mode machine)
for parser in "${parsers[@]}"; do
  seed "$parser"
  log=$corpus/$parser.log
  if ! CRTSIM_FUZZ=$parser build-sanitize/crtsim_fuzz "$corpus/$parser" -max_len=4096 -timeout=120 \
    -max_total_time="${FUZZ_SECONDS:-30}" -artifact_prefix="$corpus/$parser-" 2>"$log"; then
    tail -n 60 "$log" >&2
    exit 1
  fi
  echo "$parser: $(grep '^Done' "$log")"
done
