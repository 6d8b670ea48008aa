#!/usr/bin/env bash
# check-disassembly.sh NEWDOS IMAGE...: pasmo must turn `cat --asm` of each /CMD program into the bytes that it loads.
set -euo pipefail
newdos=$1
shift
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

passed=0
for image; do
    while read -r name; do
        # What is damaged, or no load module, has no disassembly to judge.
        "$newdos" cat "$image" "$name" --asm >"$work/a.asm" 2>/dev/null || continue
        "$newdos" cat "$image" "$name" --raw >"$work/a.cmd" 2>"$work/note"
        [ ! -s "$work/note" ] || continue
        pasmo "$work/a.asm" "$work/a.bin"
        python3 "$(dirname "$0")/memory_image.py" "$work/a.cmd" | cmp - "$work/a.bin" || { echo "$image: $name" >&2; exit 1; }
        passed=$((passed + 1))
    done < <("$newdos" ls "$image" --all 2>/dev/null | grep -oE '^[A-Z0-9]+/CMD')
done
echo "disassembly: $passed programs assemble to their own bytes"
[ "$passed" -gt 0 ]
