#!/usr/bin/env bash
# Makes a release in target/dist, on Linux: the Linux archive, the Windows ZIP, the page, and their checksums.
# $CARGO, if set, builds for x86_64-pc-windows-gnu and for WebAssembly. Needs zip, and what build-web.sh needs.
set -euo pipefail
cd "$(dirname "$0")/.."
dist=$PWD/target/dist
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

cargo build --locked --release -p newdos
"${CARGO:-cargo}" build --locked --release -p newdos --target x86_64-pc-windows-gnu --target-dir target/windows
scripts/build-web.sh

newdos=target/release/newdos
name=$("$newdos" --version | tr ' ' -)
linux=$name-linux-$(uname -m)
windows=$name-windows-x86_64
for system in "$linux" "$windows"; do
    mkdir -p "$stage/$system/completions"
    cp -r LICENSE README.md docs "$stage/$system"
done

cp "$newdos" "$stage/$linux"
"$newdos" man >"$stage/$linux/newdos.1"
"$newdos" completions bash >"$stage/$linux/completions/newdos.bash"
"$newdos" completions zsh >"$stage/$linux/completions/_newdos"
"$newdos" completions fish >"$stage/$linux/completions/newdos.fish"

cp target/windows/x86_64-pc-windows-gnu/release/newdos.exe "$stage/$windows"
"$newdos" completions powershell >"$stage/$windows/completions/newdos.ps1"

rm -rf "$dist"
mkdir -p "$dist"
tar -C "$stage" --owner=0 --group=0 --sort=name -czf "$dist/$linux.tar.gz" "$linux"
(cd "$stage" && zip -qrX "$dist/$windows.zip" "$windows")
cp target/web/newdos.html "$dist"
cd "$dist"
sha256sum "$linux.tar.gz" "$windows.zip" newdos.html | tee SHA256SUMS
