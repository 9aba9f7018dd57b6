#!/usr/bin/env bash
# Opens each kind of report.html in headless Chromium, and works its player and zoom.
# With a folder as its argument, it leaves screenshots there.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
shots=${1:+$(realpath "$1")}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export PATH=$root/build:$PATH

# Chromium will not start its sandbox as root. No host name resolves, so the pages are offline.
browse() {
  local flags=(--headless --disable-gpu --hide-scrollbars --user-data-dir="$scratch/profile"
    --disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND'
    --virtual-time-budget=5000)
  ((EUID != 0)) || flags+=(--no-sandbox)
  timeout 120 chromium "${flags[@]}" "$@" 2> chromium.log || { cat chromium.log >&2; return 1; }
}

# shows FOLDER WIDTH FACT...: each fact is a whole line of what probe.js saw.
shows() {
  local folder=$1 width=$2 fact
  shift 2
  { cat "$folder/report.html"; echo '<script>'; cat "$root/testbenches/checks/page/probe.js"
    echo '</script>'; } > probed.html
  browse --window-size="$width,900" --dump-dom "file://$scratch/probed.html" |
    sed -n '/^@facts$/,/^@end$/{s/&lt;/</g; s/&gt;/>/g; s/&amp;/\&/g; p}' > facts
  for fact in 'errors: 0' 'broken pictures: 0' 'outside links: 0' 'scripts: 2' 'overflows: false' \
    'first: messages' "$@"; do
    grep -Fxq -- "$fact" facts || { echo "$folder lacks '$fact':" >&2; cat facts >&2; exit 1; }
  done
  [[ -z $shots ]] || browse --window-size="$width,3600" --screenshot="$shots/$folder-$width.png" \
    "file://$scratch/$folder/report.html"
}

name='<img src=x onerror=f()>&amp;{body}.dl'
cat > "$name" <<'LIST'
color 4; point 10 20  # </table></script><script>f()</script> {style}
wait_vblank
color 2; point 11 20
LIST
crtsim run "$name" --frames 3 --screen --out dots > /dev/null
for width in 1200 500; do
  shows dots "$width" "heading: $name" 'good: no warnings' \
    'sections: figures frames tube flicker timing memory source machine' \
    'timing: 640 clocks, 16 clocks, 96 clocks, 48 clocks' 'timing: 480 lines, 10 lines, 2 lines, 33 lines'
done
shows dots 1200 'pointed: (10, 20) is 170 0 0' 'moved: (11, 20) is 0 170 0' 'shown: frame 2' \
  'rewound: frame 0 (11, 20) is 0 0 0' 'played: frame 1' 'visible frames: 1'
grep -Fq '|1|color 4; point 10 20  # </table></script><script>f()</script> {style}' facts

crtsim run "$root/firmware/examples/spinning_solid.dl" --frames 200 --out long > /dev/null
shows long 1200 'shown: frame 199' 'visible frames: 1'

echo 'for i 0 35; line 320 240 {320 + 200 * cos(10 * i)} {240 + 200 * sin(10 * i)}; end' > star.dl
crtsim run star.dl --set display=storage --out storage > /dev/null
shows storage 1200 'sections: figures tube flicker source machine'
crtsim run star.dl --set display=vector --frames 2 --dump all --out vector > /dev/null
shows vector 1200 'sections: figures frames tube flicker source machine' 'shown: frame 1'

cp "$root"/testbenches/examples/monitor/*.v .
sed -i 's/HSyncStart = 656/HSyncStart = 654/; s/HSyncEnd = 752/HSyncEnd = 750/' vga.v
iverilog vga_tb.v vga.v && vvp a.out > /dev/null
crtsim monitor vga.vcd --out capture &> /dev/null
shows capture 1200 'sections: figures frames timing tube flicker' \
  'warning: picture starts 2 clocks late; delay sync by as many clocks as colour' \
  'timing: 640 clocks, 14 clocks, not 16, 96 clocks, 50 clocks, not 48'

echo "every report works in Chromium"
