# Sourced by the launchers, which set `root`, `prepared` (a folder) and `program` (Java's arguments that name it).

options=("@$root/scripts/java-options" -Dlanelight.home="$root" -Dlanelight.tables="$prepared/tables")
# Huge pages spare a new process most of its page faults. Only Linux's Java knows the option.
[[ -d /sys/kernel/mm/transparent_hugepage ]] && options+=(-XX:+UseTransparentHugePages)

# A run records the built-in tables, which classes load and what the JIT learns, so that later ones start sooner.
prepare() {
  rm -rf "$prepared/lanelight.aot" "$prepared/tables"
  mkdir -p "$prepared/tables"
  # In two steps, because Java's single one trips over a space in a path.
  "$JAVA_HOME/bin/java" "${options[@]}" -XX:AOTMode=record -XX:AOTConfiguration="$prepared/training.conf" "${program[@]}" \
    render "$root/scenes/showcase.json" -o "$prepared/training.png" >/dev/null 2>&1 &&
    "$JAVA_HOME/bin/java" "${options[@]}" -XX:AOTMode=create -XX:AOTConfiguration="$prepared/training.conf" \
      -XX:AOTCache="$prepared/lanelight.aot" "${program[@]}" >/dev/null 2>&1 &&
    rm -f "$prepared"/training.*
}

launch() {
  local extra first
  # In an ASCII locale, which containers default to, Java cannot name files in other scripts.
  [[ $(locale charmap 2>/dev/null) == ANSI_X3.4-1968 ]] && export LC_ALL=C.UTF-8
  [[ -f $prepared/lanelight.aot ]] && options+=(-XX:AOTCache="$prepared/lanelight.aot")
  [[ -t 2 ]] && options+=(-Dlanelight.terminal=true)
  read -ra extra <<<"${LANELIGHT_JAVA_OPTS:-}"
  # Java has no switch for its notice about the incubator module.
  exec "$JAVA_HOME/bin/java" "${options[@]}" ${extra[@]+"${extra[@]}"} "${program[@]}" "$@" \
    2> >(IFS= read -r first && [[ $first != 'WARNING: Using incubator modules'* ]] && printf '%s\n' "$first" >&2; exec cat >&2)
}
