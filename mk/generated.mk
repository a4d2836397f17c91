# What the build writes under $(GEN): three headers, the table of CRSs, and the embedded files.

GENERATED_HEADERS := $(GEN)/checks.def $(GEN)/commands.def $(GEN)/sonames.h
GENERATED_OBJECTS := $(GEN)/crs_table.o $(GEN)/embedded_files.o

# Writes standard input to the target only if it differs, so that nothing is rebuilt in vain.
UPDATE = { mkdir -p $(@D) && cat >$@.new && { cmp -s $@.new $@ && rm $@.new || mv $@.new $@; }; }

# Every `const Check NAME =` under lib/rules joins the table of checks; commands likewise.

TABLE = sed -n 's/^const $(1) \([a-z0-9_]*\) =.*/$(2)(\1)/p' $(3) | $(UPDATE)

$(GEN)/checks.def: FORCE
	@$(call TABLE,Check,CHECK,$(filter lib/rules/%,$(LIB_SOURCES)))

$(GEN)/commands.def: FORCE
	@$(call TABLE,Command,COMMAND,$(CMD_SOURCES))

# The file names of the libraries that are loaded late, in the versions whose headers we use.

SONAME = echo "\#define SONAME_$(1) \"$$(objdump -p "$$(pkg-config --variable=libdir $(2))/$(3).so" \
         | sed -n 's/ *SONAME *//p')\""

$(GEN)/sonames.h: FORCE | $(PACKAGES_READY)
	@{ $(call SONAME,GEOS,geos,libgeos_c); $(call SONAME,PROJ,proj,libproj); \
	   $(call SONAME,ARCHIVE,libarchive,libarchive); $(call SONAME,CURL,libcurl,libcurl); } | $(UPDATE)
	@! grep '""' $@ || { echo "a library is missing: run 'make setup'" >&2; exit 1; }

# The facts of the EPSG and OGC CRSs, asked of PROJ once: loading PROJ and opening its database
# takes longer than checking a small file.

CRS_TOOL_SOURCES := tools/crs_table.c lib/geom/crs/facts.c lib/geom/crs/proj_library.c
CRS_TOOL_HEADERS := lib/geom/point.h lib/geom/crs/crs.h lib/geom/crs/facts.h \
                    lib/geom/crs/proj_library.h $(GEN)/sonames.h

# Built without CFLAGS: under a sanitizer the same table would take several times as long.
# The linker drops the parts of lib/base that the tool does not use, and what they would need.
$(GEN)/crs_table.c: $(CRS_TOOL_SOURCES) $(CRS_TOOL_HEADERS)
	@echo "GEN $@"
	@$(CC) $(PROJECT_FLAGS) -ffunction-sections -fdata-sections $(CPPFLAGS) \
	    -o $(GEN)/crs-table $(CRS_TOOL_SOURCES) $(wildcard lib/base/*.c) -Wl,--gc-sections -ldl -lm
	@$(GEN)/crs-table >$@

# The built-in grammar as XSD, at schemas/HOST/PATH. See schemas/README.md.

GRAMMAR := $(sort $(wildcard schemas/*.grammar))
GRAMMAR_ADDRESSES := $(shell sed -n 's/^ *at "\([^"]*\)".*/\1/p' schemas/schemas.grammar)
GRAMMAR_SCHEMAS := $(addprefix $(GEN)/schemas/,$(GRAMMAR_ADDRESSES))

.PHONY: grammar
grammar: $(GRAMMAR_SCHEMAS)

$(GRAMMAR_SCHEMAS) &: $(GRAMMAR) $(wildcard tools/grammar_*.py) | $(PACKAGES_READY)
	@echo "XSD schemas/*.grammar"
	@$(PYTHON) tools/grammar_to_xsd.py $(GEN)/schemas $(GRAMMAR)

# The built-in Schematron rules, compiled.

SCHEMATRON_COMPILER := $(wildcard schematron/compiler/*.xsl)
COMPILED_RULES := $(patsubst %.sch,$(GEN)/%.rules.xsl,$(wildcard schematron/*.sch))

$(GEN)/schematron/%.rules.xsl: schematron/%.sch $(SCHEMATRON_COMPILER) | $(PACKAGES_READY)
	@mkdir -p $(@D)
	@echo "SCH $<"
	@xsltproc --nonet schematron/compiler/compile.xsl $< >$@

# The examples of `gmlconf explain`.

$(GEN)/examples.txt: tools/examples.py $(wildcard fixtures/*/fail.* fixtures/*/pass.*) \
                     | $(PACKAGES_READY)
	@mkdir -p $(@D)
	@$(PYTHON) tools/examples.py fixtures >$@

# The files that the program carries, by path; those under $(GEN) lose that prefix.

EMBEDDED := $(wildcard suites/*.suite) $(GRAMMAR_SCHEMAS) $(SCHEMATRON_COMPILER) $(COMPILED_RULES) \
            $(GEN)/examples.txt lib/report/html/page.css lib/report/html/page.js

# The list changes when a file is removed, which no file's date would show.
$(GEN)/embedded.list: FORCE
	@printf '%s\n' $(sort $(EMBEDDED)) | $(UPDATE)

$(GEN)/embedded_files.c: tools/embed.py $(GEN)/embedded.list $(EMBEDDED) | $(PACKAGES_READY)
	@$(PYTHON) tools/embed.py $(GEN)/embedded.list $(GEN)/ >$@
