name: test
on:
  push:
  pull_request:
  # Once a week, the sweeps that are otherwise sampled take every case.
  schedule:
    - cron: "17 3 * * 1"
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    # The tests expect Debian 12's versions of Yosys, nextpnr and Verilator.
    container: rust:1.95-bookworm
    timeout-minutes: ${{ github.event_name == 'schedule' && 300 || 45 }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - run: rustup component add clippy rustfmt
      - run: scripts/test.sh
        if: github.event_name != 'schedule'
      - run: LOOPLESS_TEST_ALL=1 scripts/test.sh
        if: github.event_name == 'schedule'
