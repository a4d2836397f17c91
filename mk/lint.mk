# `make lint` checks layout, clang-tidy and type annotations; `make format` mends the layout.
# FILES='a.c b.py' narrows both.

FILES ?= $(sort $(shell find bench cmd include lib tests tools -name '*.[ch]' -o -name '*.py'))
C_FILES := $(filter %.c %.h,$(FILES))
PYTHON_FILES := $(filter %.py,$(FILES))
TYPED_FILES := $(filter-out tests/%,$(PYTHON_FILES))
TIDY_TARGETS := $(addprefix tidy/,$(filter %.c,$(C_FILES)))
BLACK := black --quiet --line-length 100

.PHONY: lint format lint-format lint-scripts $(TIDY_TARGETS)
lint: lint-format lint-scripts $(TIDY_TARGETS)

format: | $(PACKAGES_READY)
	@$(if $(C_FILES),clang-format -i $(C_FILES))
	@$(if $(PYTHON_FILES),$(BLACK) $(PYTHON_FILES))

lint-format: | $(PACKAGES_READY)
	@$(if $(C_FILES),clang-format --dry-run --Werror $(C_FILES))
	@$(if $(PYTHON_FILES),$(BLACK) --check --diff $(PYTHON_FILES))

lint-scripts: | $(PACKAGES_READY)
	@$(if $(TYPED_FILES),mypy --strict --cache-dir $(BUILD)/mypy $(TYPED_FILES))

$(TIDY_TARGETS): tidy/%: | $(GENERATED_HEADERS)
	@clang-tidy --quiet $* -- $(PROJECT_FLAGS) $(WARNINGS) -fno-caret-diagnostics
