# The program, `make demo` and `make docs`. Each file in mk/ adds the targets of one topic.

VERSION := 0.1.0
BUILD ?= build
CFLAGS ?= -O2 -g
PYTHON ?= python3
PROGRAM := $(BUILD)/gmlconf
GEN := $(BUILD)/gen
export PYTHONDONTWRITEBYTECODE := 1

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
            -Wformat=2 -Wundef -Wvla -Wwrite-strings -Wpointer-arith -Wno-overlength-strings

# GEOS, PROJ, libarchive and libcurl are loaded when a run first needs them: see base/late.h.
LINKED := libxml-2.0 libxslt libexslt jansson zlib

# The shell asks pkg-config when a recipe runs, so that `make setup test` works in one invocation.
PROJECT_FLAGS = -std=c11 -D_GNU_SOURCE -DGMLCONF_VERSION='"$(VERSION)"' -ffp-contract=off -pthread \
                -Iinclude -Ilib -I$(GEN) $$(pkg-config --cflags $(LINKED) | sed 's/-I/-isystem /g')
COMPILE = $(CC) $(PROJECT_FLAGS) $(WARNINGS) -fPIC -fvisibility=hidden $(CPPFLAGS) $(CFLAGS) -MMD -MP
LIBRARIES = $$(pkg-config --libs $(LINKED)) -pthread -ldl -lm

LIB_SOURCES := $(sort $(wildcard lib/*.c lib/*/*.c lib/*/*/*.c))
CMD_SOURCES := $(sort $(wildcard cmd/*.c))

.PHONY: all demo docs clean FORCE
.DELETE_ON_ERROR:
all: $(PROGRAM)

include mk/setup.mk mk/generated.mk

LIB_OBJECTS := $(LIB_SOURCES:%.c=$(BUILD)/%.o) $(GENERATED_OBJECTS)

$(PROGRAM): $(CMD_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/libgmlconf.a
	@echo "LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/libgmlconf.a: $(LIB_OBJECTS)
	@rm -f $@
	@$(AR) rcs $@ $^

$(BUILD)/%.o: %.c | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(COMPILE) -c -o $@ $<

$(GEN)/%.o: $(GEN)/%.c | $(GENERATED_HEADERS)
	@echo "CC $<"
	@$(COMPILE) -c -o $@ $<

# The sources that print the version follow a change of it.
$(patsubst %.c,$(BUILD)/%.o,$(shell grep -l GMLCONF_VERSION $(LIB_SOURCES) $(CMD_SOURCES))): Makefile

demo: $(PROGRAM)
	$(PROGRAM) check examples/parcels.gml
	@echo
	@echo $(PROGRAM) check examples/parcels-faulty.gml
	@$(PROGRAM) check examples/parcels-faulty.gml; test $$? -eq 1

# Renews the references in docs/ from the program's tables, and man/ from docs/.
docs: $(PROGRAM)
	@$(PYTHON) tools/manual.py $(PROGRAM)

clean:
	rm -rf $(BUILD)

include mk/test.mk mk/lint.mk mk/conformance.mk mk/bench.mk mk/fuzz.mk mk/install.mk

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
