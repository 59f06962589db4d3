# Builds _build/histdet-model from the compiled theories. `make -C ..` calls this.

MODEL := _build/histdet-model
SOURCES := Extract.v main.ml $(addprefix ../extraction/,scanner.ml binary.ml hoa.ml)

.PHONY: all check clean

all: $(MODEL)

$(MODEL): $(SOURCES) ../theories/Definitions/Files.vo
	rm -rf _build && mkdir _build && cp $(SOURCES) _build
	cd _build && coqc -Q ../../theories HistDet Extract.v
	cd _build && ocamlfind ocamlopt -inline 100 $$(ocamlfind ocamldep -sort *.mli *.ml) -o histdet-model

check: $(MODEL)
	sh test.sh $(MODEL) ../../tests/cases

clean:
	rm -rf _build
