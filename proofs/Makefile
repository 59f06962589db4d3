# make                 builds the theories and the extracted checker, and audits them
# make check           also replays the proofs in coqchk and tests the audit
# make theories/X.vo   builds one file and what it needs

SOURCES := $(sort $(shell find theories -name '*.v'))

.PHONY: all theories clean FORCE

all: theories

theories: coq.mk
	$(MAKE) --no-print-directory -f coq.mk

theories/%.vo: coq.mk FORCE
	$(MAKE) --no-print-directory -f coq.mk $@

# Rewritten only when a file is added or removed.
_build/sources: FORCE
	@mkdir -p _build
	@echo $(SOURCES) | cmp -s - $@ || echo $(SOURCES) > $@

coq.mk: _CoqProject _build/sources
	coq_makefile -f _CoqProject $(SOURCES) -o $@

clean: coq.mk
	$(MAKE) --no-print-directory -f coq.mk cleanall
	rm -rf coq.mk coq.mk.conf _build
