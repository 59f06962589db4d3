#!/bin/sh
# Runs two shell commands side by side, and fails if either fails. The output of the first is
# held back until both have ended, so that the two do not mix.
set -u
scratch=$(mktemp -d) || exit
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT

# A pipeline, because a background command would ignore Ctrl-C.
{ sh -c "$1" >"$scratch/log" 2>&1 </dev/null && : >"$scratch/first"; } |
    { sh -c "$2" </dev/null && : >"$scratch/second"; }
cat "$scratch/log"
status=0
[ -e "$scratch/first" ] || { echo "failed: $1" >&2; status=1; }
[ -e "$scratch/second" ] || { echo "failed: $2" >&2; status=1; }
exit $status
