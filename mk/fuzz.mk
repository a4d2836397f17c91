# `make fuzz` runs each libFuzzer target of tests/fuzz in turn. See docs/fuzzing.md.
#   make fuzz FUZZ_TARGETS='crs check' FUZZ_SECONDS=600

FUZZ_SECONDS ?= 60
FUZZ_TARGETS ?= $(patsubst tests/fuzz/%_fuzz.c,%,$(sort $(wildcard tests/fuzz/*_fuzz.c)))
FUZZ_CC ?= clang
FUZZ_CFLAGS := -O1 -gline-tables-only -fno-omit-frame-pointer -fno-sanitize-recover=all \
               -fsanitize=fuzzer-no-link,address,undefined \
               -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION

.PHONY: fuzz
fuzz: | $(PACKAGES_READY)
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/fuzz CC=$(FUZZ_CC) CFLAGS='$(FUZZ_CFLAGS)' \
	    $(addprefix run-fuzzer/,$(FUZZ_TARGETS))

# The rest is for that inner make, whose BUILD is the fuzzers' own folder.

FUZZERS := $(patsubst tests/fuzz/%.c,$(BUILD)/%,$(wildcard tests/fuzz/*_fuzz.c))
FUZZ_SUPPORT := $(addprefix $(BUILD)/tests/fuzz/,formats.o input.o whole_check.o)

# In any build with clang, this shows that they still link.
.PHONY: fuzzers
fuzzers: $(FUZZERS)

$(FUZZERS): $(BUILD)/%: $(BUILD)/tests/fuzz/%.o $(FUZZ_SUPPORT) $(BUILD)/libgmlconf.a
	@echo "LD $@"
	@$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $(FUZZ_WRAPS) -o $@ $(filter %.o,$^) \
	    $(filter %.a,$^) $(LIBRARIES)

$(patsubst %,$(BUILD)/%_fuzz,check schema schematron): $(BUILD)/tests/fuzz/xml_mutator.o
$(BUILD)/check_fuzz: FUZZ_WRAPS := $(patsubst %,--for-linker=--wrap=schema_cache_%,new free give_back)

# With its cache of schemas, `check` would search for leaks after most inputs; it does so on exit.
FUZZ_OPTIONS_check := -max_len=16384 -detect_leaks=0 -rss_limit_mb=4096 \
                      -entropic_scale_per_exec_time=1
FUZZ_OPTIONS_schema := -max_len=16384 -entropic_scale_per_exec_time=1
FUZZ_OPTIONS_schematron := -max_len=8192
FUZZ_OPTIONS_archive := -max_len=16384
FUZZ_OPTIONS_report := -max_len=16384
FUZZ_OPTIONS_suite := -max_len=4096

# The seeds of `report` are the program's own reports.
run-fuzzer/report: $(PROGRAM)

run-fuzzer/%: $(BUILD)/%_fuzz FORCE
	@mkdir -p $(BUILD)/corpus/$* $(BUILD)/work/$* $(BUILD)/found
	@cp fixtures/*.xsd $(BUILD)/work
	@$(PYTHON) tests/fuzz/seeds.py $* $(BUILD)/corpus/$* $(PROGRAM)
	@echo "FUZZ $* for $(FUZZ_SECONDS) s"
	@cd $(BUILD)/work/$* && GMLCONF_STORE=../store XML_CATALOG_FILES= ../../$*_fuzz \
	    -max_total_time=$(FUZZ_SECONDS) -timeout=20 -verbosity=0 -print_funcs=0 \
	    -print_final_stats=1 \
	    -artifact_prefix=$(abspath $(BUILD))/found/$*- $(or $(FUZZ_OPTIONS_$*),-max_len=256) \
	    $(FUZZ_OPTIONS) ../../corpus/$*
