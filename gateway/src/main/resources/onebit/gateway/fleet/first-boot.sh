#!/bin/sh
# Takes a onebit node's files off the boot partition, which anyone can read, and leaves the installation to a unit:
# there may be no network yet. With "install", this is that unit.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
stage=/var/lib/onebit-install
unit=onebit-install.service

if [ "${1:-}" = install ]; then
  # apt refuses lists from the future, and a Pi starts in the past. A network without time servers still gets its try.
  if sh "$stage/install.sh" check-board >/dev/null; then
    for _ in $(seq 60); do
      if [ -e /run/systemd/timesync/synchronized ] || ! systemctl --quiet is-active systemd-timesyncd; then break; fi
      sleep 2
    done
  fi
  status=0
  sh "$stage/install.sh" >"$stage/log" 2>&1 || status=$?
  cat "$stage/log"
  # On the boot partition, any computer can read why a node without a screen did not join.
  echo "$(date -u): the installation ended with status $status" | cat "$stage/log" - >"$(cat "$stage/boot")/onebit.log" || true
  sync
  if [ "$status" = 78 ]; then
    # Shown at each login. The unit does not try again, but stays enabled: in a later board, this card installs.
    install -D -m 0644 "$stage/log" /run/motd.d/onebit || true
    exit 78
  fi
  [ "$status" = 0 ] || exit 1
  systemctl --quiet disable "$unit"
  rm -rf "/etc/systemd/system/$unit" "$stage"
  exit 0
fi

install -d -m 0700 "$stage"
install -m 0600 "$here"/* "$stage"
dirname "$here" >"$stage/boot"
install -m 0644 "$here/$unit" /etc/systemd/system
systemctl --quiet enable "$unit"
sync
# Removed, a secret would still be in its sector.
for secret in password client.key; do
  [ ! -f "$here/$secret" ] || shred -u "$here/$secret"
done
rm -rf "$here"
sync

# firstrun.sh is followed by a reboot, which starts the unit. cloud-init is not.
if ! grep -q 'systemd\.run=' "$(dirname "$here")/cmdline.txt"; then
  systemctl daemon-reload
  systemctl --no-block start "$unit"
fi
