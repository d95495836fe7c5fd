#!/bin/bash
# Installs the output of `cargo package` by way of `cargo install --git`, and makes a core and a bitstream in an empty folder.
set -euo pipefail
cd "$(dirname "$0")/.."
target=$PWD/target
work=$(mktemp -d)
trap 'rm -rf "$work" "${CARGO_HOME:-$HOME/.cargo}"/git/*/loopless-install-check-*' EXIT

cargo package --locked --allow-dirty --no-verify --quiet --target-dir "$work"
repository=$work/loopless-install-check
mkdir "$repository"
tar -xzf "$work"/package/loopless-*.crate -C "$repository" --strip-components 1
# A clone has the manifest as it is written, and the packages that the crate leaves out.
cp Cargo.toml Cargo.lock "$repository"
tar -c --exclude node_modules --exclude generated web patches | tar -x -C "$repository"
git -C "$repository" init --quiet
git -C "$repository" add .
git -C "$repository" -c user.name=check -c user.email=check@localhost commit --quiet --message check
# The debug profile shares its compiled dependencies with the tests. Optimising the rest would take minutes.
cargo install --locked --debug --quiet --config profile.dev.package.loopless.opt-level=0 \
  --git "file://$repository" --root "$work/installed" --target-dir "$target"
rm -rf "$repository"

mkdir "$work/empty"
cd "$work/empty"
../installed/bin/loopless verilog reflected --radix 5 --digits 64 --name walker -o walker.v
../installed/bin/loopless bitstream reflected --radices 2,4,5,2 --board alchitry-cu -o build
grep -q '^module walker ' walker.v
test -s build/top.bin
