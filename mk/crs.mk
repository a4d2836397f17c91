# The facts of the EPSG and OGC CRSs, asked of PROJ once and carried by the program: loading PROJ
# and opening its database takes longer than checking a small file.

LIB_OBJECTS += $(GEN)/crs_table.o

CRS_TOOL_SOURCES := tools/crs_table.c lib/geom/crs_facts.c lib/geom/proj_library.c
CRS_TOOL_BASE := $(addprefix lib/base/,atomic_file.c late.c memory.c vec.c)
CRS_TOOL_HEADERS := lib/geom/crs.h lib/geom/crs_facts.h lib/geom/proj_library.h

# Built without CFLAGS: under a sanitizer the same table would take several times as long.
$(GEN)/crs_table.c: $(CRS_TOOL_SOURCES) $(CRS_TOOL_HEADERS) | $(GENERATED_HEADERS)
	@echo "GEN $@"
	@$(CC) $(PROJECT_FLAGS) $(WARNINGS) -ffp-contract=off $(CPPFLAGS) -o $(GEN)/crs-table \
	    $(CRS_TOOL_SOURCES) $(CRS_TOOL_BASE) -ldl -lm
	@$(GEN)/crs-table >$@
