# shellcheck shell=bash
# What the checks in this folder share. They test what "mvn package" built. Downloads are kept in $FIELD_CACHE.
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${FIELD_CACHE:-$checkout/target/field}
work=$(mktemp -d)
started=()
mkdir -p "$cache"
cd "$work"

finish() {
  local status=$? pid
  for pid in "${started[@]}"; do
    kill "$pid" 2>/dev/null || true
    wait "$pid" 2>/dev/null || true
  done
  if [ "$status" = 0 ]; then
    rm -rf --one-file-system "$work"
  else
    echo "FAILED. Its files are in $work" >&2
  fi
}
trap finish EXIT

passed() { echo "ok: $*"; }

fail() {
  echo "$*" >&2
  exit 1
}

# Runs a command until it succeeds, for at most this many seconds.
within() {
  local end=$((SECONDS + $1))
  shift
  until "$@" >/dev/null 2>&1; do
    [ "$SECONDS" -lt "$end" ] || fail "never came true: $*"
    sleep 1
  done
}

# Runs a command in the background, with its output in a file, until the check ends.
background() {
  local log=$1
  shift
  "$@" </dev/null >"$log" 2>&1 &
  started+=($!)
}

# Installs those of these Debian packages that are missing.
need() {
  local package
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
      DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300 install -y -qq --no-install-recommends "$package"
  done
}

free_port() {
  python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])'
}

# Unpacks the tarball, whose command is then "onebit", and the node's package into ./agent.
unpack() {
  tar -xzf "$checkout"/sim-harness/target/onebit-*.tar.gz || fail "Run 'mvn package' first."
  mv onebit-*/ tools
  PATH=$work/tools/bin:$PATH
  dpkg-deb -x tools/share/onebit/onebit-agent.deb agent
}

# Writes fleet.toml for a broker on this port. Its one node reads what it last wrote to this file, and wants a 2.
write_fleet() {
  cat >fleet.toml <<TOML
fleet = "lab"
broker = { host = "127.0.0.1", port = $1 }
trial = { learner = "race" }

[nodes.lamp]
sensor = { type = "file", path = "$2", settle = "0ms" }
actuator = { type = "command", command = ["sh", "-c", "echo {value} >$2"], values = [1, 2, 3], safe = "3" }
utility = { type = "target", target = 2, band = 2 }
TOML
}

holds() { [ "$(cat "$1")" = "$2" ]; }

start_broker() {
  background mosquitto.log /usr/sbin/mosquitto -c fleet-files/broker/mosquitto.conf
  within 30 grep -q running mosquitto.log
}

# Runs a new trial, which must end with an answer.
trial() {
  timeout 900 onebit gateway --new fleet-files/gateway/trial.toml </dev/null >gateway.log 2>&1 || fail "$(cat gateway.log)"
}
