#!/bin/sh
# Installs or upgrades a onebit node from the files beside this script. It runs as root, and can be run again.
# Status 78 means that the board can never run a node. With "check-board", it stops once that is known.
set -eu
cd "$(dirname "$0")"
here=$(pwd)
umask 022
export DEBIAN_FRONTEND=noninteractive

# A first-boot installation that is still trying would bring back older files.
if [ "$here" != /var/lib/onebit-install ] && [ -d /var/lib/onebit-install ]; then
  systemctl --quiet disable --now onebit-install.service || true
  rm -rf /var/lib/onebit-install /etc/systemd/system/onebit-install.service
fi

# The package refuses this board too, but only after apt has fetched a Java that cannot start.
case "$(uname -m)" in
  armv[456]*)
    if [ -z "${QEMU_CPU:-}" ] && ! ischroot 2>/dev/null; then
      echo "onebit-agent: this board's processor is ARMv6 or older (a Pi 1, Zero, Zero W or Compute Module 1)," \
        "and Java and Pi4J need ARMv7. Use a Pi 2, a Zero 2 W or a later board."
      exit 78
    fi
    ;;
esac
[ "${1:-}" != check-board ] || exit 0

apt_get() {
  apt-get -y -q -o DPkg::Lock::Timeout=300 "$@"
}

# Two builds may share a version, and going back to an earlier one is a repair.
install_package() {
  apt_get --no-install-recommends --reinstall --allow-downgrades -o Dpkg::Options::=--force-confold \
    install "$here/onebit-agent.deb"
}

# The first try needs no internet on a node that has Java. The second mends old lists and a power cut's leavings.
# The output goes to a file, so that a lost connection cannot stop dpkg halfway.
echo "installing the package, and Java if it is missing"
if ! {
  install_package || {
    dpkg --force-confold --configure -a || true
    apt_get update || true
    install_package
  }
} </dev/null >/var/log/onebit-install.log 2>&1; then
  tail -n 15 /var/log/onebit-install.log
  echo "apt failed: does this node reach the internet, and is its clock right? See /var/log/onebit-install.log."
  exit 1
fi

# Written beside, synced and renamed: a power cut leaves the old file or the new.
replace() {
  sync "$1.new"
  mv -f "$1.new" "$1"
}

# The running agent knows the old parts, and takes their safe action as it stops.
if [ -d /run/systemd/system ]; then
  systemctl stop onebit-agent.service
fi
for file in ca.crt client.crt client.key password node.toml; do
  [ -f "$file" ] || continue
  install -g onebit -m 0640 "$file" "/etc/onebit/$file.new"
  replace "/etc/onebit/$file"
done

install -D -m 0644 modules /etc/modules-load.d/onebit.conf
while read -r module; do
  modprobe "$module" 2>/dev/null || true
done <modules

reboot=
for config in /boot/firmware/config.txt /boot/config.txt; do
  [ -f "$config" ] || continue
  block='/^# onebit: begin/,/^# onebit: end/'
  if ! sed -n "${block}p" "$config" | tr -d '\r' | cmp -s - boot-lines; then
    sed "${block}d" "$config" | awk 1 | cat - boot-lines >"$config.new"
    replace "$config"
    reboot=yes
  fi
  break
done

if [ ! -d /run/systemd/system ]; then
  echo "installed. Without systemd, start it with: onebit-agent /etc/onebit/node.toml"
  exit 0
fi
systemctl --quiet enable onebit-agent.service
systemctl restart onebit-agent.service
if [ -n "$reboot" ]; then
  echo "installed. config.txt changed: reboot this node to enable its buses"
  exit 0
fi
# At first boot nobody is watching, and the agent's own unit keeps trying.
[ "$here" != /var/lib/onebit-install ] || exit 0

# The agent opens its parts within seconds, and exits if one is missing.
run=$(systemctl show --value -p InvocationID onebit-agent.service)
sleep 8
if [ "$(systemctl show --value -p InvocationID onebit-agent.service)" != "$run" ] ||
  ! systemctl --quiet is-active onebit-agent.service; then
  journalctl --quiet --no-pager -o cat -n 10 "_SYSTEMD_INVOCATION_ID=$run" || true
  echo "installed, but the agent stopped. Try: sudo -u onebit onebit-agent check /etc/onebit/node.toml"
  exit 1
fi
journalctl --quiet --no-pager -o cat -n 5 "_SYSTEMD_INVOCATION_ID=$run" || true
echo "the agent is running"
