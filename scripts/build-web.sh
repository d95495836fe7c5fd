#!/bin/bash
# Builds the page into target/web. It needs Rust and Node, and installs whatever else is missing under
# target/ and web/, apart from Rust's WebAssembly target, which rustup keeps.
set -euo pipefail
cd "$(dirname "$0")/.."
target=wasm32-unknown-unknown

for tool in cargo npm; do
  if ! command -v $tool >/dev/null; then
    echo "error: $tool is not on PATH. Install Rust from https://rustup.rs and Node from https://nodejs.org" >&2
    exit 1
  fi
done

# Where rustup cannot add the target, conda-forge has a compiler that comes with it.
compiler=$(command -v rustc)
other=$PWD/target/wasm-toolchain
if [[ ! -d $(rustc --print sysroot)/lib/rustlib/$target ]] && { [[ -d $other ]] || ! rustup target add $target; }; then
  if [[ ! -d $other/lib/rustlib/$target ]]; then
    if ! command -v micromamba >/dev/null; then
      echo "error: Rust has no target $target. Add it with your Rust's installer, or install micromamba" >&2
      exit 1
    fi
    echo "Installing Rust 1.96 with $target from conda-forge into $other"
    micromamba create --yes --quiet --prefix "$other" --channel conda-forge rust=1.96 rust-std-$target=1.96
  fi
  compiler=$other/bin/rustc
fi

RUSTC=$compiler cargo rustc --locked --lib --no-default-features --features web --target $target --profile web \
  --target-dir target/wasm --crate-type cdylib -- -C link-arg=-zstack-size=8388608
cargo run --locked --quiet --manifest-path web/bindgen/Cargo.toml --target-dir target/bindgen --example bindgen -- \
  target/wasm/$target/web/loopless.wasm web/generated

if ! cmp -s web/package-lock.json web/node_modules/installed.json; then
  npm ci --prefix web --no-audit --no-fund
  cp web/package-lock.json web/node_modules/installed.json
fi
npm run --silent --prefix web build

echo "The page is in target/web. To open it, run 'npm run --prefix web serve' and go to http://127.0.0.1:8000/"
