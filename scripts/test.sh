#!/bin/bash
# Installs the tools that are missing, then runs every lint and test. For Debian and Ubuntu, with Rust and Node 20.
# It installs no service. LOOPLESS_TEST_ALL=1 takes every case of the sweeps that are otherwise
# sampled, and LOOPLESS_TEST_SLURM=1 adds the test that needs Slurm's and munge's programs.
set -euo pipefail
cd "$(dirname "$0")/.."

# These compile while the tools download. A later step reports the errors of the first.
mkdir -p target
cargo test --locked --no-run >/dev/null 2>&1 &
scripts/build-web.sh >target/web.log 2>&1 &
page=$!

packages=(yosys nextpnr-ice40 fpga-icestorm fpga-icestorm-chipdb iverilog verilator ghdl g++ make
  git ccache shellcheck python3-venv libpython3-dev)
if ! command -v chromium >/dev/null; then packages+=(chromium); fi
missing=()
for package in "${packages[@]}"; do
  if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed ]]; then
    missing+=("$package")
  fi
done
if [[ ${#missing[@]} -gt 0 ]]; then
  apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  if [[ $EUID -ne 0 ]]; then apt=(sudo "${apt[@]}"); fi
  echo "Installing Debian packages with '${apt[*]}': ${missing[*]}"
  "${apt[@]}" update
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null
fi

venv=target/venv
if ! cmp -s tests/requirements.txt $venv/requirements.txt; then
  echo "Installing tests/requirements.txt into $venv"
  /usr/bin/python3 -m venv $venv
  $venv/bin/pip install --quiet --requirement tests/requirements.txt
  cp tests/requirements.txt $venv
fi
# The tools for ECP5 and Gowin are there. Native builds come first.
PATH=$PATH:$PWD/$venv/bin
# Each compiles itself at its first run, which takes Yosys minutes. Tests that start together would all do that.
for tool in yosys nextpnr-ecp5 nextpnr-himbaechel-gowin; do
  yowasp-$tool --version
done >target/first-runs.log 2>&1 &
first_runs=$!
# Verilator would compile its run-time library again for every core.
export OBJCACHE=ccache CCACHE_DIR=$PWD/target/ccache

skipped=()
if [[ -z ${LOOPLESS_TEST_ALL:-} ]]; then
  skipped+=(--skip exhaustive_)
  # In a container, git refuses a checkout of another owner. A copy without git takes its sample by the day.
  if [[ -e .git ]]; then
    commit=$(git -c safe.directory="$PWD" rev-parse HEAD)
  else
    commit=$(date +%j)
  fi
  export LOOPLESS_TEST_SAMPLE=${LOOPLESS_TEST_SAMPLE:-$((16#${commit:0:6} % 12))}
  echo "The long sweeps take a sample. To repeat it: LOOPLESS_TEST_SAMPLE=$LOOPLESS_TEST_SAMPLE $0"
fi

if [[ -z ${LOOPLESS_TEST_SLURM:-} ]]; then
  skipped+=(--skip slurm)
  echo "The Slurm test is left out. With Slurm and munge installed, LOOPLESS_TEST_SLURM=1 runs it."
fi

set -x
cargo fmt --check
cargo fmt --check --manifest-path web/bindgen/Cargo.toml
shellcheck .ci/run scripts/* tests/*.sh
$venv/bin/ruff check --no-cache examples fusesoc python tests
$venv/bin/ruff format --no-cache --check examples fusesoc python tests
$venv/bin/mypy --strict --cache-dir target/mypy fusesoc python examples/cocotb
cargo check --locked
cargo clippy --locked --all-targets -- -D warnings
cargo clippy --locked --no-default-features -- -D warnings
cargo clippy --locked --no-default-features --features serde --lib --test serde -- -D warnings
RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps --lib
cargo test --locked --no-run
wait $first_runs || cat target/first-runs.log
# The unit tests fill the time in which the others leave a core idle.
# They share one pool of threads, so a captured panic would be filed under another test, and never shown.
nice -n 5 cargo test --locked --lib -- --include-ignored --nocapture "${skipped[@]}" >target/unit-tests.log 2>&1 &
unit_tests=$!
status=0
cargo test --locked --no-fail-fast --test '*' --examples -- --include-ignored "${skipped[@]}" || status=1
cargo test --locked --doc || status=1
cargo test --locked --no-default-features --features serde --test serde \
  --config profile.dev.package.loopless.opt-level=0 || status=1
wait $page || status=1
cat target/web.log
npm run --silent --prefix web lint || status=1
LOOPLESS=$PWD/target/debug/loopless npm run --silent --prefix web test || status=1
scripts/check-install.sh || status=1
scripts/check-python.sh || status=1
wait $unit_tests || status=1
cat target/unit-tests.log
exit $status
