# `make setup` installs the Debian packages that are missing for the goals that are named with it.

BUILD_PACKAGES := gcc libc6-dev pkg-config python3 xsltproc libxml2-dev libxslt1-dev libgeos-dev \
                  libproj-dev libarchive-dev libcurl4-openssl-dev libjansson-dev zlib1g-dev
TEST_PACKAGES := check libxml2-utils gdal-bin raptor2-utils strace man-db python3-jsonschema \
                 dpkg-dev locales parallel zsh
LINT_PACKAGES := clang clang-format clang-tidy libclang-rt-dev black mypy

GOALS_WITH = $(if $(filter $(1),$(MAKECMDGOALS)),$(2))
PACKAGES := $(BUILD_PACKAGES) \
            $(call GOALS_WITH,test test-% sanitize conformance% bench lint,$(TEST_PACKAGES)) \
            $(call GOALS_WITH,lint format fuzz,$(LINT_PACKAGES)) \
            $(call GOALS_WITH,deb,dpkg-dev)

# An order-only prerequisite of whatever needs a package, so that `make -j setup all` is safe.
PACKAGES_READY := $(filter setup,$(MAKECMDGOALS))

.PHONY: setup
setup:
	@tools/install-packages $(sort $(PACKAGES))
