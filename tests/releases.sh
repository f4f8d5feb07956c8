# shellcheck shell=bash
# Unpacks the sources of an earlier release, from the history, into a directory.
unpack_release() {
  local commit
  case $1 in
    1.0.0) commit=f54b536 ;;
    1.1.0) commit=b1cc88d ;;
    *)
      echo "$1 is no earlier release; give 1.0.0 or 1.1.0" >&2
      return 2
      ;;
  esac
  git -C "$(dirname "${BASH_SOURCE[0]}")/.." archive "$commit" | tar -x -C "$2"
}
