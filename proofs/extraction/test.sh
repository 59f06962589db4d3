#!/bin/sh
# usage: test.sh CHECKER SAMPLES
# The extracted checker accepts the sample certificates, refuses each tampered one, reads HOA as
# the specification has it, and copes with long lists on a small stack.
set -eu

checker=$1
samples=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
runs=0

# expect STATUS AUTOMATON CERTIFICATE WHAT [FLAG OUTPUT]
expect() {
    status=0
    "$checker" "$2" "$3" ${5:+"$5" "$6"} > "$scratch/out" 2> "$scratch/err" || status=$?
    lines=$(grep -c '^VERIFIED ' "$scratch/out" || true)
    # An uncaught exception ends with status 2 too.
    if [ "$status" != "$1" ] || [ "$lines" != $(($1 == 0)) ] || grep -q Fatal "$scratch/err"; then
        echo "extracted checker: status $status instead of $1 for $4" >&2
        cat "$scratch/out" "$scratch/err" >&2
        exit 1
    fi
    runs=$((runs + 1))
}

# says TEXT: the last run wrote this on standard error.
says() {
    grep -qF -e "$1" "$scratch/err" && return
    echo "extracted checker: \`$1\` is not in: $(cat "$scratch/err")" >&2
    exit 1
}

for explicit in "$samples"/*.explicit; do
    certificate=${explicit%.explicit}.cert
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
    if grep -q '^Acceptance: 1 ' "$samples/$automaton.hoa"; then
        expect 1 "$samples/$automaton.hoa" "$scratch/tampered" "the same against $automaton.hoa"
        says 'a condition fails'
    fi
done < "$scratch/rows"

for name in recurrence persistence cobuchi settling detour; do
    expect 0 "$samples/$name.hoa" "$samples/$name.cert" "$name.hoa"
done
expect 2 "$samples/parity.hoa" "$samples/parity.cert" 'a condition with two sets'
says 'histdet verify --export'

while read -r input certificate flag output other; do
    set -- "$samples/$input.hoa" "$samples/$certificate.cert"
    expect 0 "$@" "$certificate.cert with its output" "$flag" "$samples/$output.hoa"
    expect 1 "$@" "$certificate.cert with another output" "$flag" "$samples/$other.hoa"
    sed 's/"a"/"b"/' "$samples/$output.hoa" > "$scratch/renamed"
    expect 1 "$@" "$certificate.cert with another proposition" "$flag" "$scratch/renamed"
    expect 0 "$@" "$certificate.cert without an output"
    says "the output is the one in the certificate; $flag"
done <<'ROWS'
recurrence determinisation --determinised recurrence-output recurrence
settling parity-determinisation --determinised settling-output settling
settling minimisation --minimised settling settling-output
ROWS
sed 's/^AP: .*/AP: 2 "b" "a"/; s/0]/1]/g' "$samples/settling.hoa" > "$scratch/moved"
expect 0 "$samples/settling.hoa" "$samples/minimisation.cert" 'propositions in another order' \
    --minimised "$scratch/moved"
expect 1 "$samples/settling.hoa" "$samples/minimisation.cert" 'a minimisation as a determinisation' \
    --determinised "$samples/settling.hoa"

# A reader that takes `!@a` for `@a` wrote misread.cert, and its own checker accepts that.
expect 0 "$samples/misread.explicit" "$samples/misread.cert" 'the export of a faulty reader'
expect 1 "$samples/negated-alias.hoa" "$samples/misread.cert" 'the certificate of a faulty reader'
{ sed 2q "$samples/persistence.cert" && sed 1,2d "$samples/misread.cert"; } > "$scratch/forged"
expect 1 "$samples/negated-alias.hoa" "$scratch/forged" 'the same under the right digest'
says 'a condition fails'

# Status 0 for other ways to write persistence.hoa, 1 for other automata, and 2 for no automaton.
while read -r wanted text; do
    echo "HOA: v1 $text --END--" | sed 's/HEAD/Start: 0 AP: 1 "a" Acceptance: 1 Inf(0)/
        s/NAMED/Start: 0 AP: 2 "x" "y" Acceptance: 1 Inf(0) histdet-letters: 1/' > "$scratch/text"
    expect "$wanted" "$scratch/text" "$samples/persistence.cert" "$text"
done <<'ROWS'
0 HEAD Alias: @a 0 Alias: @b !@a --BODY-- State: 0 [@a|@b] 0 [!@b] 1 State: [@a] 1 {0} 1
0 HEAD --BODY-- State: 0 "] \" /*" [0|0&f|!0] 0 [!(!0|f)] 1 /* /* [t] 1 */ */ State: 1 [0] 1 {0} [f] 0
0 Start: 0 Start: 0 AP: 1 "a" Acceptance: 2 (Inf(!1)) --BODY-- State: 0 {1} [t] 0 [0] 1 State: 1 [0] 1 {0}
0 States: 1 --ABORT-- HOA: v1 tool: "x" 1 HEAD --BODY-- State: 1 [0] 1 {0} State: 0 [t] 0 [0] 1
0 NAMED one-hot --BODY-- State: 0 [0&!1|!0&1] 0 [!0&1] 1 State: 1 [!0&1] 1 {0}
0 NAMED binary "x" "y" --BODY-- State: 0 [!1] 0 [0&!1] 1 State: 1 [0&!1] 1 {0}
1 NAMED one-hot --BODY-- State: 0 [0&!1|!0&1] 0 [!0&1] 1 State: 1 [!0&1] 1 {0} [0&1] 0
1 HEAD --BODY-- State: 0 [t] 0 [0] 1 State: 1 [!0] 1 {0}
1 HEAD --BODY-- State: 0 {0} [t] 0 [0] 1 State: 1 [0] 1 {0}
1 HEAD Start: 1 --BODY-- State: 0 [t] 0 [0] 1 State: 1 [0] 1 {0}
2 HEAD --BODY-- State: 0 [1] 0
2 HEAD --BODY-- State: 0 [@a] 0
2 HEAD Alias: @a !@a --BODY--
2 HEAD Alias: @a 0 Alias: @a !0 --BODY--
2 HEAD --BODY-- State: 0 [t] 0 {1}
2 HEAD --BODY-- State: 0 [t] 0&1
2 HEAD --BODY-- State: 0 0
2 HEAD --BODY-- State: 0 0 [t] 0
2 HEAD --BODY-- State: [t] 0 [t] 0
2 HEAD --BODY-- State: 0 State: 0
2 HEAD States: 1 --BODY-- State: 0 [t] 1
2 HEAD Alphabet: 2 "a" "b" --BODY--
2 HEAD --BODY-- --END-- HOA: v1 HEAD --BODY--
2 HEAD --BODY-- /*
ROWS

# The letter 1 is a parity of 114 propositions: no list of valuations, or of cubes, would end.
awk 'BEGIN {
    printf "HOA: v1 Start: 0 Acceptance: 1 Inf(0) Alias: @0 0 AP: 114"
    for (p = 0; p < 114; p++) printf " \"p%d\"", p
    for (p = 1; p < 114; p++) printf "\nAlias: @%d @%d&!%d | !@%d&%d", p, p - 1, p, p - 1, p
    print " --BODY-- State: 0 [t] 0 [@113] 1 State: 1 [@113] 1 {0} --END--"
}' > "$scratch/many"
expect 0 "$scratch/many" "$samples/persistence.cert" '114 propositions'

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
