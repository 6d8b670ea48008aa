#!/usr/bin/env bash
# Installs the committed tree in two ways, from its git URL and from its packaged crates, and runs each
# binary outside the checkout.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR="$work/target"
cd "$work"

git clone -q "$root" clone
cargo install --locked --debug --root from-git --git "file://$work/clone" newdos

# The libraries are in no registry, so the program's crate is pointed at their unpacked copies.
(cd clone && cargo package --workspace --locked --no-verify)
patches=()
for crate in target/package/*.crate; do
    tar xzf "$crate"
    folder=$(basename "$crate" .crate)
    case $folder in
        newdos-[0-9]*) program=$folder ;;
        *) patches+=(--config "patch.crates-io.${folder%-*}.path='$work/$folder'") ;;
    esac
done
cargo install --debug --root from-crates --path "$program" "${patches[@]}"

for way in from-git from-crates; do
    "$way/bin/newdos" -c "LIST WELCOME/TXT" -c DEMO >shown
    grep -q "^Welcome to newdos" shown
    grep -q "^A Z80 DREW THIS" shown
    echo "$way: installed and ran"
done
