# Each target installs what it lacks first, and says so; see scripts/install.sh.

INSTALL := scripts/install.sh
VENV := .venv/bin
TARGET := $(or $(CARGO_TARGET_DIR),target)
FUZZ_SECONDS ?= 20
MAKEFLAGS += --no-print-directory

# Package managers take locks, and the tools below use every core by themselves.
.NOTPARALLEL:
.PHONY: help test test-rust test-spot test-proofs test-install test-certificates test-page test-python test-model
.PHONY: install fuzz faults proofs bench lint api

help: ## this list
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/make \1: \2/p' Makefile

install: ## histdet into cargo's bin folder, linked statically where possible
	@$(INSTALL) rust
	scripts/install-histdet.sh

test: ## every test; the proofs are checked beside the others
	@$(INSTALL) rust graphviz parallel coq python node chromium
	@scripts/beside.sh '$(MAKE) test-proofs' '$(MAKE) test-rust test-spot test-page test-install test-python'
	@$(MAKE) test-certificates test-model

test-rust: ## the tests of the library, the reference and the binary
	@$(INSTALL) rust graphviz parallel
	cargo test --workspace --locked

test-spot: ## the comparisons with Spot
	@$(INSTALL) rust python
	$(VENV)/pytest -q

test-page: ## the page to play on, in headless Chromium
	@$(INSTALL) rust graphviz node chromium
	cargo test --workspace --locked --no-run --quiet
	HISTDET=$(TARGET)/debug/histdet npm test

test-python: ## the Python module as pip installs it, and the notebook
	@$(INSTALL) rust graphviz python
	scripts/test-python.sh

test-proofs: ## the proofs replayed by coqchk, and the extracted checker and model
	@$(INSTALL) coq
	$(MAKE) -C proofs check

# Building the tests builds the binary, and reuses all that test-rust compiled.
test-certificates: proofs ## both checkers on the cases' certificates, true and tampered
	@$(INSTALL) rust python
	cargo test --workspace --locked --no-run --quiet
	$(VENV)/python scripts/certificates.py --histdet $(TARGET)/debug/histdet

test-model: proofs ## the solver, the reference and the proved model on generated automata
	@$(INSTALL) rust python
	cargo test --workspace --locked --no-run --quiet
	$(VENV)/python scripts/three_parties.py --histdet $(TARGET)/debug/histdet

test-install: ## the binary as installed by `make install`, from git and from the packaged crates
	@$(INSTALL) rust
	scripts/test-install.sh

fuzz: ## every fuzz target, for FUZZ_SECONDS each
	@$(INSTALL) rust cargo-fuzz graphviz
	fuzz/run.sh $(FUZZ_SECONDS)

faults: ## the time that the fuzzer takes to find each planted fault
	@$(INSTALL) rust cargo-fuzz graphviz python
	$(VENV)/python fuzz/faults.py

proofs: ## the Coq development, the extracted checker and model, and the axioms used
	@$(INSTALL) coq
	$(MAKE) -C proofs

bench: ## the benchmark beside Spot; BENCH_FLAGS=--help lists its options
	@$(INSTALL) rust python time
	scripts/install-histdet.sh --root $(TARGET)/installed
	$(VENV)/python scripts/bench.py --binary $(TARGET)/installed/bin/histdet $(BENCH_FLAGS)

api: ## whether programs written against the release still compile
	@$(INSTALL) rust c++ semver
	scripts/check-api.sh

lint: ## formatting, clippy, rustdoc, ruff, mypy, ESLint, tsc, and whether the planted faults still apply
	@$(INSTALL) lints c++ python node
	cargo fmt --all --check
	cargo fmt --manifest-path fuzz/Cargo.toml --check
	cargo fmt --manifest-path python/Cargo.toml --check
	cargo clippy --workspace --all-targets --locked -- -D warnings
	cargo check --no-default-features --locked
	cargo clippy --manifest-path fuzz/Cargo.toml --all-targets --locked -- -D warnings
	cargo clippy --manifest-path python/Cargo.toml --all-targets --locked -- -D warnings
	RUSTDOCFLAGS='-D warnings' cargo doc --workspace --no-deps --locked
	$(VENV)/ruff check
	$(VENV)/ruff format --check
	$(VENV)/mypy
	npm run --silent lint
	$(VENV)/python fuzz/faults.py --check
