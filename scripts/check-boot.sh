#!/usr/bin/env bash
# Boots four original systems with no ROM. Each must list its disk and copy a file, byte for byte.
# usage: check-boot.sh NEWDOS [SHARED]
set -euo pipefail
newdos=$1
shared=${2:-../shared}
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
unset NEWDOS_ROM NEWDOS_ROM1 NEWDOS_ROM3

# check IMAGE FILE KEYS: the keys copy FILE to COPIED/DAT, and then list the disk.
check() {
    local disk=$work/disk transcript
    gzip -cdf "$shared/$1" >"$disk"
    transcript=$(printf '%b' "$3" | "$newdos" --boot "$disk" --max-cycles 4000000000)
    if ! tr '[:lower:]' '[:upper:]' <<<"${transcript##*DIR }" | grep 'COPIED/DAT' >/dev/null; then
        printf '%s\n%s: DIR does not show the copy\n' "$transcript" "$1" >&2
        return 1
    fi
    "$newdos" cat "$disk" "$2" --raw >"$work/original"
    "$newdos" cat "$disk" COPIED/DAT --raw | cmp - "$work/original"
    echo "$1 boots, copies and lists"
}

check disks/model1-system.jv1 DIRCHECK/CMD 'LC N\nCOPY DIRCHECK/CMD:0 COPIED/DAT:0\nDIR 0\n'
check disks/model3-system.jv3 LMOFFSET/CMD 'COPY LMOFFSET/CMD:0 COPIED/DAT:0\nDIR 0\n'
check disks/trsdos13.dsk MEMTEST/CMD '01/01/85\n\nCOPY MEMTEST/CMD:0 COPIED/DAT:0\n\n\n\n\n\n\nDIR :0\n'
check inputs/ldos531.dsk.gz COPY23B/BAS '01/01/85\n\nCOPY COPY23B/BAS:0 COPIED/DAT:0\nDIR /DAT:0\n'
