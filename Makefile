# gmlconf. The main targets: all, setup, demo, test, lint, conformance, bench, fuzz, install.
# Each file in mk/ adds the targets of one topic.

VERSION := 0.1.0
BUILD ?= build
CFLAGS ?= -O2 -g
PYTHON ?= python3
PROGRAM := $(BUILD)/gmlconf
GEN := $(BUILD)/gen

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
            -Wformat=2 -Wundef -Wvla -Wwrite-strings -Wpointer-arith -Wno-overlength-strings

# The shell expands these when a recipe runs, so that `make setup test` works in one invocation.
# GEOS, PROJ, libarchive and libcurl are loaded when a run first needs them: see base/late.h.
LINKED := libxml-2.0 libxslt libexslt jansson zlib
PROJECT_FLAGS = -std=c11 -D_GNU_SOURCE -DGMLCONF_VERSION='"$(VERSION)"' -Ilib -I$(GEN) -pthread \
                $$(pkg-config --cflags $(LINKED) | sed 's/-I/-isystem /g')
COMPILE = $(CC) $(PROJECT_FLAGS) $(WARNINGS) -fPIC -fvisibility=hidden -ffp-contract=off \
          $(CPPFLAGS) $(CFLAGS)
LIBRARIES = $$(pkg-config --libs $(LINKED)) -pthread -ldl -lm

LIB_SOURCES := $(sort $(wildcard lib/*.c lib/*/*.c lib/*/*/*.c))
CMD_SOURCES := $(sort $(wildcard cmd/*.c))
LIB_OBJECTS := $(LIB_SOURCES:%.c=$(BUILD)/%.o) $(GEN)/embedded_files.o
CMD_OBJECTS := $(CMD_SOURCES:%.c=$(BUILD)/%.o)

# Files that the program carries, by path; those under $(GEN) lose that prefix.
EMBEDDED := $(wildcard suites/*.suite)
# Headers that must be generated before anything compiles.
GENERATED_HEADERS := $(GEN)/checks.def

.PHONY: all clean FORCE
.DELETE_ON_ERROR:
all: $(PROGRAM)

include $(sort $(wildcard mk/*.mk))

$(PROGRAM): $(CMD_OBJECTS) $(BUILD)/libgmlconf.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/libgmlconf.a: $(LIB_OBJECTS)
	@rm -f $@
	@$(AR) rcs $@ $^

$(BUILD)/%.o: %.c | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(COMPILE) -MMD -MP -c -o $@ $<

$(GEN)/%.o: $(GEN)/%.c | $(GENERATED_HEADERS)
	@echo "CC $<"
	@$(COMPILE) -c -o $@ $<

# Writes standard input to the target only if it differs, so that nothing is rebuilt in vain.
UPDATE = mkdir -p $(@D) && cat >$@.new && { cmp -s $@.new $@ && rm $@.new || mv $@.new $@; }

# Every `const Check NAME = {` under lib/rules joins the table of checks.
$(GEN)/checks.def: FORCE | $(PACKAGES_READY)
	@sed -n 's/^const Check \([a-z0-9_]*\) =.*/CHECK(\1)/p' /dev/null \
	    $(filter lib/rules/%,$(LIB_SOURCES)) | { $(UPDATE); }

$(GEN)/embedded.list: FORCE
	@printf '%s\n' $(sort $(EMBEDDED)) | { $(UPDATE); }

$(GEN)/embedded_files.c: tools/embed.py $(GEN)/embedded.list $(EMBEDDED) | $(PACKAGES_READY)
	@$(PYTHON) tools/embed.py $(GEN)/embedded.list $(GEN)/ >$@

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
