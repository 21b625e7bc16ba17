# shellcheck shell=bash
# Installs packages unless a command is already there: need COMMAND PACKAGE...
need() {
    command -v "$1" >/dev/null && return
    shift
    local sudo=()
    [ "$(id -u)" = 0 ] || sudo=(sudo)
    "${sudo[@]}" apt-get update -q
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends "$@"
}
