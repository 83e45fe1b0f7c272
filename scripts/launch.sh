# Sourced by the launchers, which source toolchain.sh first and set `self`, `root`, `prepared` (a folder) and `classpath`.

# shellcheck source=scripts/resident.sh
source "$root/scripts/resident.sh"

options=(-Dlanelight.home="$root" -Dlanelight.launcher="$self" -cp "$classpath")

# The tuned options reach into HotSpot's internals, and a Java that has removed one of them would refuse to start.
is_tested_java() {
  local version
  while read -r version; do
    [[ $version == "${java_version%%[!0-9]*}" ]] && return
  done <"$root/scripts/tested-java-versions"
  return 1
}

if is_tested_java; then
  options+=("@$root/scripts/java-options")
  # Java refuses to start with two garbage collectors, so G1 is asked for only if the user has chosen none.
  users_options="${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-} ${LANELIGHT_JAVA_OPTS:-}"
  [[ $users_options =~ \+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC ]] || options+=(-XX:+UseG1GC)
  # Huge pages spare a new process most of its page faults. Only Linux's Java knows the option.
  [[ -d /sys/kernel/mm/transparent_hugepage ]] && options+=(-XX:+UseTransparentHugePages)
else
  options+=("@$root/scripts/plain-java-options")
  # Java also refuses to start if it is asked for a module that it lacks.
  [[ $(<"$JAVA_HOME/release") == *jdk.incubator.vector* ]] && options+=(--add-modules=jdk.incubator.vector)
fi

# The ahead-of-time cache goes with a copy of the Vector API, which is valid only for the Java that it came from.
aot_cache=$prepared/$java_version.aot
client_cache=$prepared/$java_version-client.aot
vector_api=$prepared/$java_version-vector-api.jar
aot_options=("@$root/scripts/vector-api-options" -Xbootclasspath/a:"$vector_api")

# One run caches the built-in tables and the usual shaders, and copies the Vector API. Another records which classes load
# and what the JIT learns from the commonest commands, and Java makes its ahead-of-time cache from that. An untested Java
# gets only the first run.
prepare() {
  local java=("$JAVA_HOME/bin/java" "${options[@]}") scratch=$prepared/training main=dev.lanelight.internal.cli.Preparation
  local recording=-XX:AOTConfiguration=$scratch/recording.conf
  rm -rf "$prepared"/*.aot "$prepared"/*-vector-api.jar "$prepared/cache" "$scratch"
  mkdir -p "$scratch"
  # Recording and creating are apart because Java's single step trips over a space in a path.
  {
    "${java[@]}" -Dlanelight.cache="$prepared/cache" $main fill "$root" "$scratch" &&
      if is_tested_java; then
        mv "$scratch/vector-api.jar" "$vector_api" &&
          "${java[@]}" "${aot_options[@]}" -XX:AOTMode=record "$recording" -Dlanelight.preparedCache="$prepared/cache" \
            -Dlanelight.cache="$scratch/cache" $main train "$root" "$scratch" &&
          "${java[@]}" "${aot_options[@]}" -XX:AOTMode=create "$recording" -XX:AOTCache="$aot_cache" &&
          prepare_client "$scratch"
      fi
  } >/dev/null 2>&1 && rm -rf "$scratch"
}

# LANELIGHT_CACHE names the folder for compiled shaders, or is "off". By default it is where the user keeps caches.
use_cache() {
  local caches=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
  local folder=${LANELIGHT_CACHE:-${caches:+$caches/lanelight}}
  [[ $folder == off ]] || options+=(-Dlanelight.preparedCache="$prepared/cache" -Dlanelight.cache="$folder")
}

# The plain cases come first, since starting another program takes a noticeable part of a short command's time.
is_ascii_locale() {
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX) [[ $OSTYPE == linux* ]] ;;
    C.UTF-8) false ;;
    *) [[ $(locale charmap 2>/dev/null) == ANSI_X3.4-1968 ]] ;;
  esac
}

launch() {
  local extra variable kept
  for variable in JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS; do
    kept=LANELIGHT_KEPT_$variable
    [[ -z ${!kept:-} ]] || export "$variable=${!kept}"
  done
  # In an ASCII locale, which containers default to, Java cannot name files in other scripts.
  is_ascii_locale && export LC_ALL=C.UTF-8
  case ${LANELIGHT_RESIDENT:-} in
    on) if suits_resident "$@"; then launch_client "$@"; fi ;;
    off) ;;
    "") if [[ -t 2 ]] && suits_resident "$@"; then mention_resident; fi ;;
    *) fail "LANELIGHT_RESIDENT must be on or off, not '$LANELIGHT_RESIDENT'" ;;
  esac
  if [[ ${1:-} == resident ]]; then
    resident_options
    options+=("${shared[@]}")
    # The resident process has a smaller heap than a command. One that needs more is run again in a process of its own.
    [[ ${2:-} == run ]] && options+=(-XX:MaxRAMPercentage=25 -XX:+ExitOnOutOfMemoryError -XX:MinHeapFreeRatio=10 -XX:MaxHeapFreeRatio=40)
  fi
  # The service leaves most of the memory to its workers. MemoryBudget.java divides it.
  [[ ${1:-} == serve ]] && options+=(-XX:MaxRAMPercentage=20)
  [[ -f $aot_cache && -f $vector_api ]] && options+=("${aot_options[@]}" -XX:AOTCache="$aot_cache")
  [[ -t 2 ]] && options+=(-Dlanelight.terminal=true)
  use_cache
  read -ra extra <<<"${LANELIGHT_JAVA_OPTS:-}"
  exec "$JAVA_HOME/bin/java" "${options[@]}" ${extra[@]+"${extra[@]}"} dev.lanelight.internal.cli.Main "$@"
}
