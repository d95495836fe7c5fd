#!/bin/bash
# Builds the Python package as a wheel, installs it beside the test tools, and runs its tests.
set -euo pipefail
cd "$(dirname "$0")/.."
venv=$PWD/target/venv
work=$(mktemp -d)
trap '"$venv/bin/pip" uninstall --quiet --yes loopless-hdl; rm -rf "$work"' EXIT

# The debug profile shares its compiled dependencies with the tests. Optimising the rest would take minutes.
PATH=$venv/bin:$PATH "$venv/bin/pip" wheel --quiet --no-build-isolation --no-deps --wheel-dir "$work" \
  --config-settings "build-args=--profile dev --config profile.dev.package.loopless.opt-level=0" .
"$venv/bin/pip" install --quiet --no-index --force-reinstall "$work"/loopless_hdl-*.whl
env -u LOOPLESS "$venv/bin/python" -m pytest --quiet -p no:cacheprovider tests/python
