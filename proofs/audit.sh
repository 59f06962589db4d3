#!/bin/sh
# Audits the compiled development in the current folder and prints its axioms.
set -eu
export LC_ALL=C

refuse() {
    printf 'audit: %s:\n%s\n' "$1" "$2" >&2
    exit 1
}

sources() {
    find . -name _build -prune -o -name '*.v' -print | sed 's|^\./||' | sort
}

# Comments count too: telling them apart would take a lexer.
words='Admitted|admit|give_up|Axioms?|Parameters?|Conjectures?|bypass_check'
found=$(sources | xargs grep -HnwE "$words|Unset +[A-Za-z]+ +Checking" || true)
[ -z "$found" ] || refuse 'forbidden word' "$found"

# A reader of the statements need open no proof.
found=$(sources | grep -E '^theories/(Automata\.v|Games\.v|Definitions/)' |
    xargs -r grep -HnwE 'Proof|Qed|Defined' || true)
[ -z "$found" ] || refuse 'proof among the definitions' "$found"

# Extraction scripts import the theories, not the other way round.
coqdep -Q theories HistDet -sort theories/Main.v | tr ' ' '\n' | grep . > _build/imported
found=$(sources | grep -vE '^(extraction|model)/' | grep -vxFf _build/imported || true)
[ -z "$found" ] || refuse 'not imported by Main.v' "$found"

# Coq's own index lists the statements, however they are written: all that
# Main.v declares, and the lemmas of every file. One term mentions them all, so
# that what they share is visited once.
statements=$(sed 's/\.v$/.glob/' _build/imported | xargs awk '
    /^F/ { library = substr($1, 2) }
    $1 ~ /^(prf|thm)$/ || ($1 == "def" && library == "HistDet.Main") {
        print library "." ($3 == "<>" ? "" : $3 ".") $4
    }')
[ -n "$statements" ] || refuse 'no statement found' theories/Main.v
{
    echo 'Require HistDet.Main. Set Printing Width 100000. Definition statements :='
    echo "$statements" | sed 's/.*/let _ := @& in/'
    echo 'tt. Print Assumptions statements.'
} > _build/Assumptions.v
coqc -Q theories HistDet _build/Assumptions.v > _build/assumptions
grep -qxE 'Axioms:|Closed under the global context' _build/assumptions ||
    refuse 'unexpected answer from Print Assumptions' "$(cat _build/assumptions)"
used=$(awk '/^[^ ]/ && !/^(Axioms:|Closed under the global context)$/ { print $1 }' _build/assumptions | sort -u)
found=$(echo "$used" | grep -vxFf allowed-axioms.txt || true)
[ -z "$found" ] || refuse 'assumption not in allowed-axioms.txt' "$found"

echo "Axioms used by the $(echo "$statements" | wc -l) theorems and lemmas:"
echo "${used:-none}" | sed 's/^/  /'
