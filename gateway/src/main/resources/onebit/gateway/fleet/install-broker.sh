#!/bin/sh
# Makes this folder the configuration of Debian's mosquitto service. Run it as root on the broker's machine.
set -eu
cd "$(dirname "$0")"

if [ "$(id -u)" != 0 ] || [ ! -d /etc/mosquitto/conf.d ]; then
  echo "Install Mosquitto (sudo apt install mosquitto), then run this with sudo." >&2
  exit 1
fi

# Mosquitto gives up root before it reads them.
install -d -o mosquitto -m 0700 /etc/mosquitto/onebit
install -o mosquitto -g "$(id -g mosquitto)" -m 0600 acl passwords ca.crt server.crt server.key /etc/mosquitto/onebit
sed -E -e '/^(# Started by root|user )/d' \
  -e 's#^([a-z_]+file) .*[/\\]#\1 /etc/mosquitto/onebit/#' mosquitto.conf >/etc/mosquitto/conf.d/onebit.conf

systemctl --quiet enable mosquitto
if ! systemctl restart mosquitto; then
  echo "Mosquitto did not start. Another file in /etc/mosquitto/conf.d may set the same port or password_file." >&2
  exit 1
fi
echo "Mosquitto is running with the fleet's files."
