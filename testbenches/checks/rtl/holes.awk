# Reads the explained holes, then one file of Verilator's counts for each engine, and compares them.

# A point is "C '<fields>' COUNT", where a field is \001 key \002 value.
function field(key) {
  match($0, "\001" key "\002[^\001']*")
  return substr($0, RSTART + length(key) + 2, RLENGTH - length(key) - 2)
}

NR == FNR {
  for (i = 2; i <= NF && $1 != "#"; i++) {
    parts = split($i, part, /\[|\]|:/)
    for (bit = part[parts - 1]; bit <= part[2]; bit++) explained[$1 " " part[1] "[" bit "]"] = 0
  }
  next
}

/^C / {
  engine = FILENAME
  gsub(/.*\/|\.dat$/, "", engine)
  kind = field("page") ~ /^v_toggle/ ? "toggle" : "line"
  scope = field("h") ~ /mirror$/ ? "mirror." : ""
  point = engine " " scope (kind == "toggle" ? field("o") : field("l") ":" field("o"))
  points[engine, kind]++
  # A bit that has changed twice has gone both ways.
  if ($NF >= (kind == "toggle" ? 2 : 1)) covered[engine, kind]++
  else if (point in explained) explained[point]++
  else faults = faults "coverage: unexplained hole: " point "\n"
}

END {
  split("line circle ellipse", engines)
  for (i = 1; i <= 3; i++) {
    engine = engines[i]
    printf "%-8s lines and branches %d of %d, toggles %d of %d\n", engine, covered[engine, "line"],
           points[engine, "line"], covered[engine, "toggle"], points[engine, "toggle"]
    if (!points[engine, "line"] || !points[engine, "toggle"]) faults = faults "coverage: no counts\n"
  }
  for (point in explained) if (!explained[point]) faults = faults "coverage: no hole: " point "\n"
  printf "%s", faults
  exit faults != ""
}
