#!/usr/bin/env bash
# Stands in for newdos in a comparison, so that it tests drive 0's own BASIC/CMD with no ROM.
# Usage: NEWDOS=BINARY scripts/disk-basic.sh OPTION... IMAGE...
# A host command, such as put, is passed on as it is.
#
# The name BASIC means the built-in one, so the file is copied to one more drive as BASIX.
set -euo pipefail
[[ $1 == -* ]] || exec "$NEWDOS" "$@"
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

for system in "$@"; do
    "$NEWDOS" get --output "$work" "$system" BASIC/CMD >/dev/null 2>&1 && break
done
"$NEWDOS" new "$work/extra.dmk" >/dev/null
"$NEWDOS" put --as BASIX/CMD "$work/extra.dmk" "$work/BASIC.CMD" >/dev/null
LC_ALL=C sed -E 's/^BASIC([ ,]|$)/BASIX\1/' | "$NEWDOS" "$@" "$work/extra.dmk" | LC_ALL=C sed 's/^BASIX/BASIC/'
