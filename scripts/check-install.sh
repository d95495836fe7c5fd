#!/bin/bash
# Installs the output of `cargo package`, and makes a core and a bitstream in an empty folder.
set -euo pipefail
cd "$(dirname "$0")/.."
target=$PWD/target
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cargo package --locked --allow-dirty --no-verify --quiet --target-dir "$work"
tar -xzf "$work"/package/loopless-*.crate -C "$work"
# The debug profile shares its compiled dependencies with the tests. Optimising the rest would take minutes.
cargo install --locked --debug --quiet --config profile.dev.package.loopless.opt-level=0 \
  --path "$work"/loopless-* --root "$work/installed" --target-dir "$target"
rm -rf "$work"/loopless-*

mkdir "$work/empty"
cd "$work/empty"
../installed/bin/loopless verilog reflected --radix 5 --digits 64 --name walker -o walker.v
../installed/bin/loopless bitstream reflected --radices 2,4,5,2 --board alchitry-cu -o build
grep -q '^module walker ' walker.v
test -s build/top.bin
