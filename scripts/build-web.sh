#!/usr/bin/env bash
# Writes target/web/newdos.html. Needs Node.js 20, and a cargo that can build for wasm32-unknown-unknown:
# $CARGO if that is set. The other tools are installed under target/ and crates/web/page/ on the first run.
set -euo pipefail
cd "$(dirname "$0")/.."
out=$PWD/target/web

# The tool must be of the very version that the crate is built with.
version=$(cargo pkgid wasm-bindgen)
version=${version##*@}
bindgen=target/web-tools/bin/wasm-bindgen
if [ "$("$bindgen" --version 2>/dev/null)" != "wasm-bindgen $version" ]; then
    cargo install --debug --force --root target/web-tools wasm-bindgen-cli --version "$version" --bin wasm-bindgen
fi

"${CARGO:-cargo}" build --locked --profile web --target wasm32-unknown-unknown --target-dir "$out/build" -p newdos-web
"$bindgen" --target web --omit-default-module-path --remove-producers-section --out-dir crates/web/page/pkg \
    "$out/build/wasm32-unknown-unknown/web/newdos_web.wasm"

cd crates/web/page
[ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --no-audit --no-fund
npm run --silent pack-page -- "$out/newdos.html"
