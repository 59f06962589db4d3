#!/bin/sh
# usage: test.sh MODEL CASES
# The extracted model gives the expected verdicts, reads what it prints, and tells bad input and
# limits from a no.
set -eu

model=$1
cases=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "extracted model: $1" >&2
    cat "$scratch/err" >&2
    exit 1
}

# expect STATUS MESSAGE ARGUMENT...: standard error has MESSAGE, or else is empty.
expect() {
    wanted=$1 message=$2 status=0
    shift 2
    "$model" "$@" > "$scratch/out" 2> "$scratch/err" || status=$?
    [ "$status" = "$wanted" ] || fail "status $status instead of $wanted for: $*"
    if [ -n "$message" ]; then grep -qF "$message" "$scratch/err"; else [ ! -s "$scratch/err" ]; fi ||
        fail "not the message '$message' for: $*"
}

# verdicts STATUS NAME...
verdicts() {
    worst=$1
    shift
    for name; do
        expect "$worst" '' check "$cases/$name.hoa"
        awk -F '\t' -v file="$name.hoa" '$1 == file { print $3 }' "$cases/expected.tsv" |
            cmp -s - "$scratch/out" || fail "wrong verdicts for $name"
    done
}

verdicts 0 doubles guide-not-coreachable many-rounds needs-memory quadratic
verdicts 1 eventually-always near-miss one-token-not-hd sd-not-hd

# hoa PROPOSITIONS CONDITION EDGES
hoa() { printf 'HOA: v1 Start: 0 AP: %s Acceptance: 1 %s --BODY-- State: 0 %s --END--\n' "$@"; }

hoa '2 "a\"\\" "b"' 'Inf(0)' '[0&!1] 0 {0} [0&!1] 0 [1] 0' > "$scratch/small"
expect 0 '' determinise < "$scratch/small"
cat > "$scratch/wanted" <<'END'
HOA: v1
States: 1
Start: 0
AP: 2 "a\"\\" "b"
acc-name: Buchi
Acceptance: 1 Inf(0)
--BODY--
State: 0
[0&!1] 0 {0}
[!0&1] 0
[0&1] 0
--END--
END
diff "$scratch/wanted" "$scratch/out" || fail 'wrong product'
expect 0 '' check "$scratch/wanted"

expect 1 'sd-not-hd.hoa[0]: not history-deterministic' determinise "$cases/sd-not-hd.hoa" "$scratch/small"
cmp -s "$scratch/wanted" "$scratch/out" || fail 'a no stopped the automaton after it'

hoa 0 'Fin(0)' '[t] 0' > "$scratch/cobuchi"
expect 0 '' check "$scratch/cobuchi"
expect 2 'not a Büchi automaton' determinise "$scratch/cobuchi"

hoa "13 $(seq -f '"p%g"' -s ' ' 13)" 'Inf(0)' '[12] 0 {0}' > "$scratch/wide"
expect 0 '' check "$scratch/wide"
expect 3 'more than 12 propositions' determinise "$scratch/wide"

expect 2 'joker-not-hd.hoa:7:' check "$cases/joker-not-hd.hoa" "$cases/sd-not-hd.hoa"
expect 2 'no automaton' check < /dev/null
expect 2 'missing' check "$scratch/missing"
expect 2 'usage' decide
echo 'extracted model: all tests pass'
