#!/bin/sh
# Installs those of the named tools that are missing, and says what it installs.
#
#   scripts/install.sh [rust|lints|c++|cargo-fuzz|semver|graphviz|coq|parallel|time|python|node|chromium]...
#
# System packages come from apt-get, cargo's tools from cargo, Python's go into .venv with Spot,
# and the page's into node_modules.
set -eu
cd "$(dirname "$0")/.."

say() { echo "install: $*" >&2; }
fail() { say "$@"; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

# The Debian packages that a tool still lacks.
missing_packages() {
    case $1 in
        rust | lints | semver) has cc || echo gcc libc6-dev ;;
        c++ | cargo-fuzz) has c++ || echo g++ ;;
        graphviz) has dot || echo graphviz ;;
        node)
            has node || echo nodejs
            has npm || echo npm
            ;;
        chromium) [ -n "${CHROMIUM:-}" ] || has chromium || echo chromium ;;
        coq)
            has coqc || echo coq
            has ocamlopt || echo ocaml-nox
            has ocamlfind || echo ocaml-findlib
            ;;
        # moreutils has another program of this name.
        parallel) parallel --version 2>/dev/null | grep -q GNU || echo parallel ;;
        time) env time --version 2>&1 | grep -q GNU || echo time ;;
        python) python3 -c 'import ensurepip, venv' 2>/dev/null || echo python3 python3-venv ;;
        *) fail "there is no tool called $1" ;;
    esac
}

install_packages() {
    advice="please install these packages (Debian's names) and run this again: $*"
    has apt-get || fail "there is no apt-get here; $advice"
    as_root=
    if [ "$(id -u)" -ne 0 ]; then
        has sudo || fail "not root, and there is no sudo; $advice"
        # Without a terminal nobody can type a password.
        if [ -t 0 ]; then as_root=sudo; else as_root="sudo -n"; fi
    fi
    say "$* (with ${as_root:+sudo }apt-get)"
    apt="$as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300"
    $apt update || say "apt-get update failed; trying the package lists at hand"
    $apt install -y --no-install-recommends "$@" >/dev/null || fail "apt-get failed; $advice"
}

need_cargo() {
    has cargo || fail "there is no cargo; please install stable Rust, with rustup for one"
}

install_lints() {
    cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1 && return
    say "rustfmt and clippy (with rustup)"
    rustup component add rustfmt clippy || fail "please install rustfmt and clippy"
}

# These subcommands do seconds of work themselves, and optimising them would take minutes.
install_subcommand() {
    cargo "$1" --version >/dev/null 2>&1 && return
    say "cargo-$1 (with cargo install)"
    cargo install --quiet --locked --debug "cargo-$1" --config profile.dev.debug=false \
        --config 'profile.dev.package."*".opt-level=0' || fail "please install the crate cargo-$1"
}

install_node() {
    node -e 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)' ||
        fail "the page's tests need Node.js 20 or later; conda-forge has it as nodejs"
    cmp -s package-lock.json node_modules/.installed-lock.json && return
    say "the page's linter, type checker and browser driver (with npm, into node_modules)"
    npm ci --silent --no-audit --no-fund || fail "npm could not install them"
    cp package-lock.json node_modules/.installed-lock.json
}

# Spot has a namesake on PyPI, so a bare import is not enough.
has_spot() { "$1" -c 'import spot; spot.translate' 2>/dev/null; }

# Makes .venv, with a Spot that is installed already, else conda-forge's, else a wheel.
make_venv() {
    if has_spot python3; then
        python3 -m venv --clear --system-site-packages .venv
        return
    fi
    for conda in micromamba mamba conda; do
        has $conda || continue
        prefix=$PWD/.tools/spot
        if ! has_spot "$prefix/bin/python"; then
            say "Spot (from conda-forge with $conda, into .tools/spot)"
            rm -rf "$prefix"
            $conda create --quiet --yes --prefix "$prefix" --override-channels -c conda-forge \
                'spot>=2.13' python=3.11 >/dev/null || fail "$conda could not install Spot"
        fi
        "$prefix/bin/python" -m venv --clear --system-site-packages .venv
        for tool in autcross autfilt genaut genltl ltl2tgba ltlfilt randaut randltl; do
            ln -s "$prefix/bin/$tool" .venv/bin/
        done
        return
    done
    say "a third party's wheel of Spot, without its command-line tools; micromamba would bring those"
    python3 -m venv --clear .venv
    .venv/bin/python -m pip install --quiet --disable-pip-version-check spottl==2.13.0.1 ||
        fail "that wheel needs x86-64 Linux and Python 3.11 to 3.13; please install Spot or micromamba"
}

install_python() {
    wanted=scripts/requirements.txt
    cmp -s $wanted .venv/requirements.txt && has_spot .venv/bin/python && return
    make_venv
    names=$(sed '/^#/d; s/==.*//' $wanted | xargs)
    say "$names (with pip, into .venv)"
    .venv/bin/python -m pip install --quiet --disable-pip-version-check --ignore-installed -r $wanted ||
        fail "pip could not install $names"
    cp $wanted .venv/requirements.txt
}

packages=
for tool in "$@"; do
    packages="$packages $(missing_packages "$tool")"
done
packages=$(printf '%s\n' $packages | sort -u | xargs)
[ -z "$packages" ] || install_packages $packages

for tool in "$@"; do
    case $tool in
        rust) need_cargo ;;
        lints) need_cargo && install_lints ;;
        cargo-fuzz) need_cargo && install_subcommand fuzz ;;
        semver) need_cargo && install_subcommand semver-checks ;;
        python) install_python ;;
        node) install_node ;;
    esac
done
