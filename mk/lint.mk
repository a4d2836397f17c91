# `make lint` checks format, clang-tidy and type annotations. FILES='a.c b.h' narrows it.

C_FILES := $(sort $(shell find cmd include lib tests tools bench docs -name '*.[ch]' 2>/dev/null))
SCRIPTS := $(wildcard tools/*.py bench/*.py)
FILES ?= $(C_FILES) $(SCRIPTS)
TIDY_TARGETS := $(addprefix tidy/,$(filter %.c,$(FILES)))

.PHONY: lint format lint-format lint-scripts $(TIDY_TARGETS)
lint: lint-format lint-scripts $(TIDY_TARGETS)

format:
	clang-format -i $(filter %.c %.h,$(FILES))

lint-format: | $(PACKAGES_READY)
	@clang-format --dry-run --Werror $(filter %.c %.h,$(FILES)) </dev/null

lint-scripts: | $(PACKAGES_READY)
	@$(if $(filter %.py,$(FILES)),mypy --strict --cache-dir $(BUILD)/mypy $(filter %.py,$(FILES)))

$(TIDY_TARGETS): tidy/%: | $(GENERATED_HEADERS)
	@clang-tidy --quiet $* -- $(PROJECT_FLAGS) $(WARNINGS) -fno-caret-diagnostics
