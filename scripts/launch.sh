# Sourced by the launchers, which set `root`, `prepared` (a folder) and `program` (Java's arguments that name it).

options=("@$root/scripts/java-options" -Dlanelight.home="$root" )
# Huge pages spare a new process most of its page faults. Only Linux's Java knows the option.
[[ -d /sys/kernel/mm/transparent_hugepage ]] && options+=(-XX:+UseTransparentHugePages)

# One run keeps the built-in tables. Another records which classes load and what the JIT learns from the commonest
# kinds of input. It does without vectors, since Java cannot cache the classes of a module that was added late.
prepare() {
  local java=("$JAVA_HOME/bin/java" "${options[@]}" -Dlanelight.cache="$prepared/cache") output=(-o "$prepared/training.png")
  local recording=-XX:AOTConfiguration=$prepared/training.conf
  rm -rf "$prepared/lanelight.aot" "$prepared/cache"
  # Recording and creating are apart because Java's single step trips over a space in a path.
  {
    "${java[@]}" "${program[@]}" render "$root/scripts/training/scene.json" --env studio --size 8x8 "${output[@]}" &&
      "${java[@]}" -XX:AOTMode=record "$recording" "${program[@]}" \
        render "$root/scripts/training/scene.json" --env "$root/scripts/training/sky.hdr" "${output[@]}" &&
      "${java[@]}" -XX:AOTMode=create "$recording" -XX:AOTCache="$prepared/lanelight.aot" "${program[@]}"
  } >/dev/null 2>&1 && rm -f "$prepared"/training.*
}

launch() {
  local extra
  # In an ASCII locale, which containers default to, Java cannot name files in other scripts.
  [[ $(locale charmap 2>/dev/null) == ANSI_X3.4-1968 ]] && export LC_ALL=C.UTF-8
  [[ -f $prepared/lanelight.aot ]] && options+=(-XX:AOTCache="$prepared/lanelight.aot")
  local cache=${LANELIGHT_CACHE:-${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}}
  [[ -n $cache && -z ${LANELIGHT_CACHE:-} ]] && cache+=/lanelight
  [[ $cache == off ]] || options+=(-Dlanelight.preparedCache="$prepared/cache" -Dlanelight.cache="$cache")
  [[ -t 2 ]] && options+=(-Dlanelight.terminal=true)
  read -ra extra <<<"${LANELIGHT_JAVA_OPTS:-}"
  exec "$JAVA_HOME/bin/java" "${options[@]}" ${extra[@]+"${extra[@]}"} "${program[@]}" "$@"
}
