#!/usr/bin/env bash
# fuzz.sh [PARSER...]: fuzzes each parser for FUZZ_SECONDS (default 30), under the sanitisers. The
# corpus grows in build-sanitize/corpus, and a failing input is left beside it.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
cmake --preset sanitize --log-level=WARNING
cmake --build build-sanitize --parallel "${JOBS:-$(nproc)}" --target crtsim_fuzz

export ASAN_OPTIONS=detect_leaks=0
corpus=build-sanitize/corpus
export CRTSIM_FUZZ_OUT=$corpus/out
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
    tektronix)
      gnuplot -e 'set term tek40xx; plot sin(x)' >"$into/gnuplot"
      echo 0 0 1 3 2 1 | graph -T tek >"$into/plotutils"
      ;;
    vcd)
      # Only the pins, of a tiny mode: with the clock, and without.
      echo 'color 12; line 0 0 7 3' >"$corpus/tiny.dl"
      build/crtsim run "$corpus/tiny.dl" --mode '25 8 9 11 12 4 5 6 7' --frames 4 --dump none \
        --out "$corpus/out" --trace "$corpus/tiny.vcd" >/dev/null
      for text in 'pixel_clk|hsync|vsync|blank|red|green|blue' 'hsync|vsync|red|green|blue'; do
        awk -v pins="^($text)$" '/^\$var/ { if ($5 ~ pins) { kept[$4]; print }; next }
          /^\$/ { print; next } /^#/ { time = $0 "\n"; next }
          (NF > 1 ? $2 : substr($0, 2)) in kept { print time $0; time = "" }' \
          "$corpus/tiny.vcd" >"$into/$n"
        n=$((n + 1))
      done
      ;;
  esac
}

parsers=("$@")
((${#parsers[@]})) || parsers=(source list words mode machine tektronix vcd)
for parser in "${parsers[@]}"; do
  seed "$parser"
  log=$corpus/$parser.log
  if ! CRTSIM_FUZZ=$parser build-sanitize/crtsim_fuzz "$corpus/$parser" -max_len=16384 -timeout=120 \
    -max_total_time="${FUZZ_SECONDS:-30}" -artifact_prefix="$corpus/$parser-" 2>"$log"; then
    tail -n 60 "$log" >&2
    exit 1
  fi
  echo "$parser: $(grep '^Done' "$log")"
done
