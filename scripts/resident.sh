# Sourced by launch.sh. It decides whether a command goes to the resident process, which docs/resident.md describes.

resident_options() {
  local folder=${TMPDIR:-/tmp}/lanelight-$EUID
  [[ -d ${XDG_RUNTIME_DIR:-} && -O $XDG_RUNTIME_DIR ]] && folder=$XDG_RUNTIME_DIR/lanelight
  [[ $folder == /* ]] || folder=$PWD/$folder
  shared=(-Dlanelight.residents="$folder" -Dlanelight.uid="$EUID")
}

# A command stays in its own process if it needs that process's streams or its undisturbed cores.
suits_resident() {
  local argument
  case ${1:-} in
    render | batch | eval | shade | dispatch | draw | relight | compare | inspect | graph | bake | info) ;;
    *) return 1 ;;
  esac
  for argument; do
    case $argument in
      -h | --help | --measure* | /dev/* | /proc/* | *[=@]/dev/* | *[=@]/proc/*) return 1 ;;
    esac
  done
}

# The client's Java is set up to start quickly, and not to run for long.
client_options=(-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData -Xlog:disable --enable-native-access=ALL-UNNAMED)

# Makes the client's ahead-of-time cache. The argument is a scratch folder.
prepare_client() (
  cd "$1" || return
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  local java=("$JAVA_HOME/bin/java" "${client_options[@]}" -cp "$classpath" -XX:AOTConfiguration=client.conf)
  "${java[@]}" -XX:AOTMode=record -Dlanelight.residents=residents -Dlanelight.uid="$EUID" -Dlanelight.home="$root" \
    dev.lanelight.internal.resident.ClientTraining && "${java[@]}" -XX:AOTMode=create -XX:AOTCache="$client_cache"
)

# Replaces this shell with the client.
launch_client() {
  local client=("${client_options[@]}")
  # The client keeps these variables for the command, but Java would apply them to the client too, and announce them twice.
  local variable
  for variable in JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS; do
    if [[ -n ${!variable:-} ]]; then
      export "LANELIGHT_KEPT_$variable=${!variable}"
      unset "$variable"
    fi
  done
  [[ -t 2 ]] && client+=(-Dlanelight.terminal=true)
  [[ -f $client_cache ]] && client+=(-XX:AOTCache="$client_cache")
  resident_options
  exec "$JAVA_HOME/bin/java" "${client[@]}" "${shared[@]}" -Dlanelight.umask="$(umask)" -Dlanelight.home="$root" \
    -Dlanelight.launcher="$self" -cp "$classpath" dev.lanelight.internal.resident.Client "$@"
}

# Mentions the resident process once, at the third command in a row that starts within a minute of the one before.
mention_resident() {
  local states=${XDG_STATE_HOME:-${HOME:+$HOME/.local/state}} count=0 last=0 now
  [[ -n $states ]] || return 0
  local file=$states/lanelight/commands-in-a-row
  [[ -f $file ]] && { read -r count last <"$file" || true; }
  [[ $count$last =~ ^[0-9]+$ ]] || return 0
  now=${EPOCHSECONDS:-$(date +%s)}
  count=$((now - last <= 60 ? count + 1 : 1))
  ((count < 3)) || count=mentioned
  { mkdir -p "${file%/*}" && echo "$count $now" >"$file"; } 2>/dev/null || return 0
  [[ $count != mentioned ]] ||
    echo "lanelight: commands in a row are several times as fast after 'export LANELIGHT_RESIDENT=on'. This is said only once." >&2
}
