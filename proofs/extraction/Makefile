# Builds _build/histdet-checker from the compiled theories. `make -C ..` calls this.

CHECKER := _build/histdet-checker
READER := $(wildcard *.ml)

.PHONY: all check clean

all: $(CHECKER)

$(CHECKER): Extract.v $(READER) ../theories/Hoa/FileChecker.vo
	rm -rf _build && mkdir _build && cp Extract.v $(READER) _build
	cd _build && coqc -Q ../../theories HistDet Extract.v
	cd _build && ocamlfind ocamlopt -inline 100 $$(ocamlfind ocamldep -sort *.mli *.ml) -o histdet-checker

check: $(CHECKER)
	sh test.sh $(CHECKER) ../../tests/samples/certificates

clean:
	rm -rf _build
