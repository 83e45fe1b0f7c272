# Sourced by the launchers, which set `root`, `prepared` (a folder) and `classpath`.

options=("@$root/scripts/java-options" -Dlanelight.home="$root" -cp "$classpath")
# Huge pages spare a new process most of its page faults. Only Linux's Java knows the option.
[[ -d /sys/kernel/mm/transparent_hugepage ]] && options+=(-XX:+UseTransparentHugePages)

# One run caches the built-in tables and the usual shaders. Another records which classes load and what the JIT learns
# from the commonest commands. It does without vectors, since Java cannot cache the classes of a module added late.
prepare() {
  local java=("$JAVA_HOME/bin/java" "${options[@]}") scratch=$prepared/training main=dev.lanelight.internal.cli.Preparation
  local recording=-XX:AOTConfiguration=$scratch/recording.conf
  rm -rf "$prepared/lanelight.aot" "$prepared/cache" "$scratch"
  mkdir -p "$scratch"
  # Recording and creating are apart because Java's single step trips over a space in a path.
  {
    "${java[@]}" -Dlanelight.cache="$prepared/cache" $main fill "$root" "$scratch" &&
      "${java[@]}" -XX:AOTMode=record "$recording" -Dlanelight.training=true -Dlanelight.kernels=off \
        -Dlanelight.preparedCache="$prepared/cache" -Dlanelight.cache="$scratch/cache" $main train "$root" "$scratch" &&
      "${java[@]}" -XX:AOTMode=create "$recording" -XX:AOTCache="$prepared/lanelight.aot"
  } >/dev/null 2>&1 && rm -rf "$scratch"
}

# LANELIGHT_CACHE names the folder for compiled shaders, or is "off". By default it is where the user keeps caches.
use_cache() {
  local caches=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
  local folder=${LANELIGHT_CACHE:-${caches:+$caches/lanelight}}
  [[ $folder == off ]] || options+=(-Dlanelight.preparedCache="$prepared/cache" -Dlanelight.cache="$folder")
}

launch() {
  local extra
  # In an ASCII locale, which containers default to, Java cannot name files in other scripts.
  [[ $(locale charmap 2>/dev/null) == ANSI_X3.4-1968 ]] && export LC_ALL=C.UTF-8
  [[ -f $prepared/lanelight.aot ]] && options+=(-XX:AOTCache="$prepared/lanelight.aot")
  [[ -t 2 ]] && options+=(-Dlanelight.terminal=true)
  use_cache
  read -ra extra <<<"${LANELIGHT_JAVA_OPTS:-}"
  exec "$JAVA_HOME/bin/java" "${options[@]}" ${extra[@]+"${extra[@]}"} dev.lanelight.internal.cli.Main "$@"
}
