#!/bin/sh
# Shows that the audit can fail: `make audit` must accept a tiny sound
# development, and refuse each fault for the right reason.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# expect STATUS MESSAGE MAIN [OTHER [FOLDER]]: MAIN is Main.v, and OTHER a file in FOLDER.
expect() {
    project=$(mktemp -d "$scratch/XXXXXX")
    mkdir -p "$project/theories/Folder" "$project/theories/Definitions"
    cp "$here/Makefile" "$here/_CoqProject" "$here/audit.sh" "$here/allowed-axioms.txt" "$project"
    echo "$3" > "$project/theories/Main.v"
    [ $# -lt 4 ] || echo "$4" > "$project/theories/${5:-Folder}/Other.v"
    if make -C "$project" audit > "$project/log" 2>&1; then status=accepted; else status=refused; fi
    if [ "$status" != "$1" ] || ! grep -qF "$2" "$project/log"; then
        echo "audit-test: expected $1 with '$2' for: $3" >&2
        cat "$project/log" >&2
        exit 1
    fi
    echo "audit-test: $1: $2"
}

sound='Theorem t : True. Proof. exact I. Qed.'
other='From HistDet Require Import Folder.Other.'

expect accepted Classical_Prop.classic "$other Definition t := Classical_Prop.classic." 'Require Classical_Prop.'
expect refused 'forbidden word' 'Theorem t : False. Admitted.'
expect refused 'forbidden word' 'Theorem t : False. admit. Abort.'
expect refused 'forbidden word' "$other $sound" 'Axiom a : False.'
expect refused 'forbidden word' "$sound Parameter a : nat."
expect refused 'not imported' "$sound" "$sound"
expect refused 'proof among' 'Require HistDet.Definitions.Other.' "$sound" Definitions
expect refused 'no statement' ''
expect refused 'assumption not in' "Require Eqdep. $sound Example e := Eqdep.Eq_rect_eq.eq_rect_eq."
expect refused 'assumption not in' "$other $sound" 'Hypothesis h : False. Lemma l : False. Proof. exact h. Qed.'
