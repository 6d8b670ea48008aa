#!/bin/bash
# Builds for Windows, then runs the project's tests and every recorded case under Wine.
#
# $CARGO and $WINE name the tools. The defaults, in ../shared/cross, need Debian and no rustup.
set -euo pipefail
cd "$(dirname "$0")/.."

shared=$(realpath ../shared)
cargo=${CARGO:-$shared/cross/cargo}
wine=${WINE:-$shared/cross/wine}
target=x86_64-pc-windows-gnu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# This builds the program too. A separate build would choose other features, and compile everything twice.
tests=("$cargo" test --target "$target" --workspace --tests)
"${tests[@]}" --no-run
program=$(realpath "${CARGO_TARGET_DIR:-target}/$target/debug/newdos.exe")
printf '#!/bin/bash\nexec %q %q "$@"\n' "$wine" "$program" >"$work/newdos"
chmod +x "$work/newdos"
# The first run sets Wine up, which would take a case past its time limit.
"$work/newdos" --version

status=0
CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=$wine "${tests[@]}" --no-fail-fast || status=1
python3 "$shared/conformance/check.py" "$work/newdos" || status=1
exit "$status"
