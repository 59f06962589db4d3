#!/bin/sh
# Installs histdet from this checkout, linked statically where the toolchain can do that: on a
# small automaton, loading shared libraries takes longer than solving.
#
#   scripts/install-histdet.sh [FLAG OF CARGO INSTALL]...
set -eu
root=$(dirname "$0")/..
static='-C target-feature=+crt-static'
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

if echo 'fn main() {}' | rustc $static -o "$scratch/probe" - 2>/dev/null && "$scratch/probe"; then
    export RUSTFLAGS="${RUSTFLAGS:-} $static"
    # Naming the target keeps the flag from procedural macros, which must be shared libraries.
    set -- --target "$(rustc -vV | sed -n 's/^host: //p')" "$@"
else
    echo "install: this toolchain cannot link statically, so histdet will start a little slower" >&2
fi
cargo install --locked --path "$root" "$@"
