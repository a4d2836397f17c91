# The Schematron compiler, which the program carries, and the built-in rules compiled with it.

SCHEMATRON_COMPILER := $(wildcard schematron/compiler/*.xsl)
COMPILED_RULES := $(patsubst %.sch,$(GEN)/%.rules.xsl,$(wildcard schematron/*.sch))
EMBEDDED += $(SCHEMATRON_COMPILER) $(COMPILED_RULES)

$(GEN)/schematron/%.rules.xsl: schematron/%.sch $(SCHEMATRON_COMPILER) | $(PACKAGES_READY)
	@mkdir -p $(@D)
	@echo "SCH $<"
	@xsltproc --nonet schematron/compiler/compile.xsl $< >$@

.PHONY: conformance-schematron
conformance-schematron: $(PROGRAM)
	$(PYTHON) tools/schematron_cases.py $(PROGRAM) $(SHARED)/schematron-tests
