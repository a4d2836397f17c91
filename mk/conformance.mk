# `make conformance SHARED=../shared` holds gmlconf against reference material that is not part of
# the project: the published schemas, and tables of documents with their expected verdicts.

SHARED ?= ../shared
SHARED_TABLES = $(sort $(wildcard $(SHARED)/cases/*.tsv)) $(SHARED)/corpus/corpus.tsv \
                $(SHARED)/ets/ets.tsv

# The stand-in for ISO 19139 differs by design, and the Point profile's schema is not among them.
UNPUBLISHED = $(filter %/gmd.xsd %PointProfile.xsd,$(GRAMMAR_ADDRESSES))
COMPARE_SCHEMAS = $(PYTHON) tools/compare_schemas.py $(1) $(SHARED)/schemas $(UNPUBLISHED)
MUTANT := $(BUILD)/mutant
CONFORMANCE := $(addprefix conformance-,grammar mutant schematron tables)

.PHONY: conformance $(CONFORMANCE)
conformance: $(CONFORMANCE)

conformance-grammar: grammar
	@$(call COMPARE_SCHEMAS,$(GEN)/schemas)

# The comparison can fail: it must see a Polygon whose exterior has minOccurs 1 rather than 0.
conformance-mutant: | $(PACKAGES_READY)
	@rm -rf $(MUTANT) && mkdir -p $(MUTANT) && cp $(GRAMMAR) $(MUTANT)
	@sed -i '/^object Polygon /s/exterior?/exterior/' $(MUTANT)/*.grammar
	@$(PYTHON) tools/grammar_to_xsd.py $(MUTANT)/schemas $(MUTANT)/*.grammar
	@! $(call COMPARE_SCHEMAS,$(MUTANT)/schemas) >$(MUTANT)/differences
	@grep -q 'complexType PolygonType differs' $(MUTANT)/differences
	@echo "with one minOccurs changed, the comparison fails as it should:"
	@sed 's/^/    /' $(MUTANT)/differences

conformance-schematron: $(PROGRAM)
	@$(PYTHON) tools/schematron_cases.py $(PROGRAM) $(SHARED)/schematron-tests

conformance-tables: $(PROGRAM)
	@status=0; for table in $(SHARED_TABLES); do \
	    echo "$$table:"; $(PYTHON) $(SHARED)/run-cases $(PROGRAM) $$table || status=1; \
	done; exit $$status
