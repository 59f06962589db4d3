#!/bin/sh
# Installs those of the named tools that are missing, and says what it installs.
#
#   scripts/install.sh [rust|lints|c++|cargo-fuzz|graphviz|coq|parallel|time|python]...
#
# System packages come from apt-get, cargo-fuzz from cargo, and Python packages go into .venv.
set -eu
cd "$(dirname "$0")/.."

say() { echo "install: $*" >&2; }
fail() { say "$@"; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

# The Debian packages that a tool still lacks.
missing_packages() {
    case $1 in
        rust | lints) has cc || echo gcc libc6-dev ;;
        c++ | cargo-fuzz) has c++ || echo g++ ;;
        graphviz) has dot || echo graphviz ;;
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

install_cargo_fuzz() {
    cargo fuzz --version >/dev/null 2>&1 && return
    say "cargo-fuzz (with cargo install)"
    cargo install --locked cargo-fuzz || fail "please install the crate cargo-fuzz"
}

install_python() {
    wanted=scripts/requirements.txt
    cmp -s $wanted .venv/requirements.txt && .venv/bin/python -c '' 2>/dev/null && return
    names=$(sed '/^#/d; s/==.*//' $wanted | xargs)
    say "$names (with pip, into .venv)"
    python3 -m venv --clear .venv
    .venv/bin/python -m pip install --quiet --disable-pip-version-check -r $wanted ||
        fail "pip could not install $names; they need x86-64 Linux and Python 3.11 to 3.13"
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
        cargo-fuzz) need_cargo && install_cargo_fuzz ;;
        python) install_python ;;
    esac
done
