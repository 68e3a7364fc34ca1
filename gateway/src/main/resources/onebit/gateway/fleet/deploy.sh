# The head of what "onebit fleet deploy" feeds to a node's shell. Before it comes $password, in Base64, and after it
# the files. No command here may read the standard input, which is the rest of the script.
set -eu
umask 077

# printf is built into the shell, so the password shows in no process's arguments.
as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@" </dev/null
  elif sudo -n true </dev/null 2>/dev/null; then
    sudo -n "$@" </dev/null
  elif [ -n "$password" ]; then
    { printf %s "$password" | base64 -d && echo; } | sudo -S -p '' "$@"
  else
    return 1
  fi
}

if [ "$(id -u)" != 0 ] && ! command -v sudo >/dev/null; then
  echo "sudo is missing. Install it, or log in as root."
  exit 1
fi
as_root true 2>/dev/null || exit 77

bundle=$(mktemp -d)
trap 'rm -rf "$bundle"' EXIT
trap 'exit 1' HUP INT PIPE TERM
