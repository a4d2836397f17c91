# The built-in grammar, turned into XSD and embedded as schemas/HOST/PATH. See schemas/README.md.

GRAMMAR := $(sort $(wildcard schemas/*.grammar))
GRAMMAR_ADDRESSES := $(shell sed -n 's/^ *at "\([^"]*\)".*/\1/p' schemas/schemas.grammar)
GRAMMAR_SCHEMAS := $(addprefix $(GEN)/schemas/,$(GRAMMAR_ADDRESSES))
EMBEDDED += $(GRAMMAR_SCHEMAS)

.PHONY: grammar
grammar: $(GRAMMAR_SCHEMAS)

$(GRAMMAR_SCHEMAS) &: $(GRAMMAR) $(wildcard tools/grammar_*.py) | $(PACKAGES_READY)
	@echo "XSD schemas/*.grammar"
	@$(PYTHON) -B tools/grammar_to_xsd.py $(GEN)/schemas $(GRAMMAR)
