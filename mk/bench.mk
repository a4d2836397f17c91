# `make bench` times gmlconf against xmllint, on inputs that it generates under $(BENCH).
#   make bench ROWS='parcels jagged' RUNS=9    some rows (bench/run.py --help names them)
#   make bench SCALE=0.01                      smaller inputs: shows that it works, judges nothing
#   make bench SHARED=DIR                      both read OGC's schemas, from DIR/schemas
#   make build/bench/parcels-100000.gml        one input: KIND-COUNT.gml or KIND-COUNT-fault.gml

BENCH := $(BUILD)/bench
BENCH_TOOLS := $(BENCH)/generate $(BENCH)/timed \
               $(patsubst bench/%,$(BENCH)/%,$(wildcard bench/*.xsd))

.PHONY: bench
bench: $(PROGRAM) $(BENCH_TOOLS)
	@$(PYTHON) bench/run.py --program $(PROGRAM) --folder $(BENCH) \
	    $(if $(filter command line environment,$(origin SHARED)), \
	         --catalog $(SHARED)/schemas/catalog.xml,--grammar $(GEN)/schemas) \
	    $(if $(RUNS),--runs $(RUNS)) $(if $(SCALE),--scale $(SCALE)) $(ROWS)

$(BENCH)/generate $(BENCH)/timed: $(BENCH)/%: bench/%.c | $(PACKAGES_READY)
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(CC) -std=c11 -D_GNU_SOURCE $(WARNINGS) -O2 -ffp-contract=off -o $@ $< -lm

$(filter %.xsd,$(BENCH_TOOLS)): $(BENCH)/%: bench/%
	@mkdir -p $(@D)
	@cp $< $@

$(BENCH)/%.gml: $(BENCH_TOOLS)
	$(BENCH)/generate $(patsubst fault,--fault,$(subst -, ,$*)) >$@
