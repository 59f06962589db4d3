#!/usr/bin/env bash
# Runs every fuzz target for SECONDS (default 20), and draws the witness of any finding.
set -euo pipefail
cd "$(dirname "$0")/.."

seconds=${1:-20}
if ! [[ $seconds =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: fuzz/run.sh [SECONDS]" >&2
    exit 2
fi

cargo fuzz build -s none
failed=()
for target in $(cargo fuzz list); do
    echo "== $target, for $seconds s"
    cargo fuzz run -s none "$target" -- \
        -max_total_time="$seconds" -timeout=60 -verbosity=0 -print_funcs=0 || failed+=("$target")
done

if [ ${#failed[@]} -eq 0 ]; then
    echo "no finding"
    exit 0
fi
shopt -s nullglob
for target in "${failed[@]}"; do
    for picture in "fuzz/artifacts/$target"/finding-*.dot; do
        dot -Tsvg "$picture" -o "${picture%.dot}.svg" && echo "drawn: ${picture%.dot}.svg"
    done
done
echo "findings in: ${failed[*]}" >&2
exit 1
