# The file names of the libraries that are loaded late, as the headers we compile with need them.

GENERATED_HEADERS += $(GEN)/sonames.h

SONAME = echo "\#define SONAME_$(1) \"$$(objdump -p "$$(pkg-config --variable=libdir $(2))/$(3).so" \
         | sed -n 's/ *SONAME *//p')\""

$(GEN)/sonames.h: | $(PACKAGES_READY)
	@mkdir -p $(@D)
	@{ $(call SONAME,GEOS,geos,libgeos_c); $(call SONAME,PROJ,proj,libproj); \
	   $(call SONAME,ARCHIVE,libarchive,libarchive); $(call SONAME,CURL,libcurl,libcurl); } >$@
	@! grep '""' $@ || { echo "a library is missing: run 'make setup'" >&2; exit 1; }
