# Unit tests (Check), end-to-end tests of the command, and both again under sanitizers.
# One suite: make test-unit SUITE=number    One module: make test-e2e MODULE=test_fixtures

UNIT_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/unit/*.c))

$(BUILD)/unit-tests: $(UNIT_OBJECTS) $(BUILD)/libgmlconf.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES) $$(pkg-config --libs check)

.PHONY: test test-unit test-e2e sanitize
test: test-unit test-e2e

test-unit: $(BUILD)/unit-tests
	$(if $(SUITE),CK_RUN_SUITE=$(SUITE)) $(BUILD)/unit-tests

test-e2e: $(PROGRAM)
	GMLCONF="$(abspath $(PROGRAM))" $(PYTHON) tests/e2e/run.py $(MODULE)

SANITIZER_FLAGS := -O1 -g -fno-omit-frame-pointer -fno-sanitize-recover=all

sanitize: | $(PACKAGES_READY)
	GMLCONF_SANITIZED=1 $(MAKE) BUILD=$(BUILD)/asan \
	    CFLAGS='$(SANITIZER_FLAGS) -fsanitize=address,undefined' test
	GMLCONF_SANITIZED=1 $(MAKE) BUILD=$(BUILD)/tsan \
	    CFLAGS='$(SANITIZER_FLAGS) -fsanitize=thread' test-e2e MODULE='test_threads test_inputs.Deliveries'
