# The facts of the EPSG and OGC CRSs, asked of PROJ once and carried by the program: loading PROJ
# and opening its database takes longer than checking a small file.

LIB_OBJECTS += $(GEN)/crs_table.o

CRS_TOOL_SOURCES := tools/crs_table.c lib/geom/crs_facts.c lib/geom/proj_library.c
CRS_TOOL_HEADERS := lib/geom/crs.h lib/geom/crs_facts.h lib/geom/proj_library.h

# Built without CFLAGS: under a sanitizer the same table would take several times as long.
# The linker drops the parts of lib/base that the tool does not use, and what they would need.
$(GEN)/crs_table.c: $(CRS_TOOL_SOURCES) $(CRS_TOOL_HEADERS) | $(GENERATED_HEADERS)
	@echo "GEN $@"
	@$(CC) $(PROJECT_FLAGS) -ffp-contract=off -ffunction-sections -fdata-sections $(CPPFLAGS) \
	    -o $(GEN)/crs-table $(CRS_TOOL_SOURCES) $(wildcard lib/base/*.c) -Wl,--gc-sections -ldl -lm
	@$(GEN)/crs-table >$@
