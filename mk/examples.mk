# The examples of `gmlconf explain`, and `make demo`.

EMBEDDED += $(GEN)/examples.txt

$(GEN)/examples.txt: tools/examples.py $(wildcard fixtures/*/fail.* fixtures/*/pass.*) \
                     | $(PACKAGES_READY)
	@mkdir -p $(@D)
	@$(PYTHON) tools/examples.py fixtures >$@

.PHONY: demo
demo: $(PROGRAM)
	$(PROGRAM) check examples/parcels.gml
	@echo
	@echo $(PROGRAM) check examples/parcels-faulty.gml
	@$(PROGRAM) check examples/parcels-faulty.gml; test $$? -eq 1
