#!/bin/sh
# usage: test.sh CHECKER SAMPLES
# The extracted checker accepts the sample certificates, refuses each tampered one, and copes with
# long lists on a small stack.
set -eu

checker=$1
samples=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
runs=0

# expect STATUS AUTOMATON CERTIFICATE WHAT
expect() {
    status=0
    "$checker" "$2" "$3" > "$scratch/out" 2> "$scratch/err" || status=$?
    lines=$(grep -c '^VERIFIED ' "$scratch/out" || true)
    # An uncaught exception ends with status 2 too.
    if [ "$status" != "$1" ] || [ "$lines" != $(($1 == 0)) ] || grep -q Fatal "$scratch/err"; then
        echo "extracted checker: status $status instead of $1 for $4" >&2
        cat "$scratch/out" "$scratch/err" >&2
        exit 1
    fi
    runs=$((runs + 1))
}

for certificate in "$samples"/*.cert; do
    explicit=${certificate%.cert}.explicit
    expect 0 "$explicit" "$certificate" "$certificate"
    sed '$d' "$certificate" > "$scratch/cut"
    expect 2 "$explicit" "$scratch/cut" "$certificate without its last line"
done

expect 1 "$samples/persistence.explicit" "$samples/recurrence.cert" 'a foreign certificate'
expect 1 "$samples/determinisation.explicit" "$samples/recurrence.cert" 'an output beside a verdict'
sed '/^output/,$s/^0 0 1 0$/0 0 2 0/' "$samples/determinisation.explicit" > "$scratch/other"
expect 1 "$scratch/other" "$samples/determinisation.cert" 'another output'

sed 1d "$samples/tampered.tsv" > "$scratch/rows"
while read -r automaton certificate section condition line replacement; do
    sed "${line}s/.*/$replacement/" "$samples/$certificate.cert" > "$scratch/tampered"
    expect 1 "$samples/$automaton.explicit" "$scratch/tampered" \
        "$certificate.cert that breaks $condition in $section"
done < "$scratch/rows"

# Each of many transitions on one letter leads to a state that accepts; the resolver takes the first.
awk -v n=50000 -v automaton="$scratch/wide" -v certificate="$scratch/wide.cert" 'BEGIN {
    print "histdet-automaton 1 automaton 0 0 0 0 input 0 [" > automaton
    for (q = 0; q < n; q++) print 0, 0, 2, q, q, 1, 2, 0 > automaton
    print "] end" > automaton
    print "histdet-certificate 1 automaton 0 0 0 0 claim hd resolver 0 [[0 2 0 1 2 0]]" > certificate
    print "origins [0] input-in-resolver empty [] ranks [[" > certificate
    for (q = 0; q < n; q++) print 0, 0 > certificate
    print "]] end" > certificate
}'
# shellcheck disable=SC3045 # Every common sh has it.
ulimit -s 256
expect 0 "$scratch/wide" "$scratch/wide.cert" 'long lists'

echo "extracted checker: $runs samples answered as expected"
