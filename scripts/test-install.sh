#!/bin/sh
# Installs histdet as users do, as `make install` does, from the last commit by its git URL and from
# the crates that `cargo package` builds, and runs each copy outside the checkout.
#
# All builds use the dev profile and the checkout's target directory, where the last two find the
# dependencies compiled already. What is compiled anew goes unoptimised.
set -eu
cd "$(dirname "$0")/.."
root=$PWD
target=$(cargo metadata --no-deps --format-version 1 | sed 's/.*"target_directory":"\([^"]*\)".*/\1/')
version=$(cargo pkgid | sed 's/.*[#@]//')
scratch=$(mktemp -d)

# The builds below overwrite the checkout's own binary.
own=$target/debug/histdet
[ ! -f "$own" ] || cp -p "$own" "$scratch/own"
trap 'rm -f "$own"; [ ! -f "$scratch/own" ] || mv "$scratch/own" "$own"; rm -rf "$scratch"' EXIT

# expect STATUS COMMAND...
expect() {
    wanted=$1 status=0
    shift
    "$@" >log 2>&1 || status=$?
    [ "$status" -eq "$wanted" ] && return
    cat log
    echo "status $status in place of $wanted: $*" >&2
    exit 1
}

# try NAME COMMAND...: installs with a command that takes the flags of `cargo install`, and uses
# the result.
try() {
    name=$1
    shift
    "$@" --quiet --debug --target-dir "$target" --root "$scratch/$name" \
        --config profile.dev.package.histdet.opt-level=0 \
        --config profile.dev.package.histdet-reference.opt-level=0
    (
        cd "$scratch/$name"
        expect 0 bin/histdet generate --family doubles --size 2 -o in.hoa
        expect 0 bin/histdet check in.hoa --certificate in.cert
        expect 0 bin/histdet verify in.hoa in.cert
        expect 0 bin/histdet determinise in.hoa -o out.hoa
        expect 0 bin/histdet equivalent in.hoa out.hoa
        expect 0 bin/histdet claims --claim 'joker <=> hd' --count 100
        expect 1 bin/histdet claims --claim 'token(1) => hd' --out found
        expect 1 bin/histdet check found/*.hoa
    )
    echo "installed from $name: works"
}

try checkout scripts/install-histdet.sh --config profile.dev.opt-level=0
if [ "$(uname)" = Linux ] && [ -f "$(cc -print-file-name=libc.a)" ] &&
    ldd "$scratch/checkout/bin/histdet" | grep '=>'; then
    echo "there is a static C library, but histdet was linked dynamically" >&2
    exit 1
fi

if git rev-parse --verify --quiet HEAD >/dev/null 2>&1; then
    try git cargo install --locked --git "file://$root" histdet
else
    echo "installed from git: NOT TESTED, as this is no git checkout"
fi

cargo package --quiet --workspace --locked --no-verify --allow-dirty
for crate in histdet histdet-reference; do
    # Fresh times, or cargo would take an earlier package's build for this one's.
    tar -xmzf "$target/package/$crate-$version.crate" -C "$scratch"
done
# The packaged reference stands in for the published one.
cd "$scratch/histdet-$version"
printf '\n[patch.crates-io]\nhistdet-reference.path = "../histdet-reference-%s"\n' "$version" >>Cargo.toml
cargo update --quiet --workspace
try package cargo install --locked --path .
