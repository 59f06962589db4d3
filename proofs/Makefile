# make                 builds and audits the theories, and builds the extracted checker and model
# make check           also replays the proofs in coqchk, and tests the audit and both programs
# make theories/X.vo   builds one file and what it needs

SOURCES := $(sort $(shell find theories -name '*.v'))
MAKEFLAGS += --no-print-directory

.PHONY: all audit check manual theories clean FORCE

all: audit
	$(MAKE) -C extraction all
	$(MAKE) -C model all

check: all manual
	coqchk -silent -Q theories HistDet HistDet.Main
	sh audit-test.sh
	$(MAKE) -C extraction check
	$(MAKE) -C model check

audit: theories
	@sh audit.sh

# The manual quotes Main.v without its proofs.
manual:
	@mkdir -p _build
	@sed -n '/^Section/,$$p' theories/Main.v | sed '/^ *Proof.*Qed\.$$/d; /^ *Proof\./,/Qed\.$$/d' > _build/statements
	@sed -n '/^```coq$$/,/^```$$/{/^```/!p}' ../docs/proofs.md | diff -u - _build/statements

theories: coq.mk
	@$(MAKE) -f coq.mk

theories/%.vo: coq.mk FORCE
	@$(MAKE) -f coq.mk $@

# Rewritten only when a file is added or removed.
_build/sources: FORCE
	@mkdir -p _build
	@echo $(SOURCES) | cmp -s - $@ || echo $(SOURCES) > $@

coq.mk: _CoqProject _build/sources
	@coq_makefile -f _CoqProject $(SOURCES) -o $@

clean: coq.mk
	@$(MAKE) -f coq.mk cleanall
	$(MAKE) -C extraction clean
	$(MAKE) -C model clean
	rm -rf coq.mk coq.mk.conf _build
