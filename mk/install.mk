# libgmlconf, `make install` and `uninstall` (PREFIX, DESTDIR), `make deb` and `make dist`.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DOCDIR ?= $(DATADIR)/doc/gmlconf
ZSHDIR ?= $(DATADIR)/zsh/site-functions
OBJCOPY ?= objcopy

# The number changes only when programs built against the old header would break.
LIBRARY_SONAME := libgmlconf.so.0
SHARED_LIBRARY := $(BUILD)/public/libgmlconf.so.$(VERSION)
STATIC_LIBRARY := $(BUILD)/public/libgmlconf.a

.PHONY: library install uninstall deb dist
all library: $(SHARED_LIBRARY) $(STATIC_LIBRARY)

$(SHARED_LIBRARY): $(LIB_OBJECTS)
	@mkdir -p $(@D)
	@echo "LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(LIBRARY_SONAME) -o $@ $^ $(LIBRARIES)

# One object in which only the public names are global, so that ours clash with no program's.
$(STATIC_LIBRARY): $(LIB_OBJECTS)
	@mkdir -p $(@D)
	@echo "AR $@"
	@$(CC) -r -nostdlib -o $(@D)/gmlconf.o $^
	@$(OBJCOPY) --localize-hidden $(@D)/gmlconf.o
	@rm -f $@
	@$(AR) rcs $@ $(@D)/gmlconf.o

# $(call EACH_FILE,ACTION) calls ACTION with the mode, the source and the folder of each file.
EACH_FILE = \
    $(call $(1),755,$(PROGRAM),$(BINDIR)) \
    $(call $(1),644,$(SHARED_LIBRARY) $(STATIC_LIBRARY),$(LIBDIR)) \
    $(call $(1),644,include/gmlconf.h,$(INCLUDEDIR)) \
    $(foreach n,1 3 5,$(call $(1),644,$(wildcard man/*.$(n)),$(MANDIR)/man$(n))) \
    $(call $(1),644,completions/gmlconf,$(DATADIR)/bash-completion/completions) \
    $(call $(1),644,completions/_gmlconf,$(ZSHDIR)) \
    $(call $(1),644,LICENSE README.md,$(DOCDIR)) \
    $(call $(1),644,$(wildcard docs/*.*),$(DOCDIR)/docs) \
    $(call $(1),644,$(wildcard examples/*.*),$(DOCDIR)/examples)
COPY_FILES = install -d "$(DESTDIR)$(3)" && install -m $(1) $(2) "$(DESTDIR)$(3)" &&
REMOVE_FILES = rm -f $(foreach file,$(notdir $(2)),"$(DESTDIR)$(3)/$(file)") &&
PKG_CONFIG_FILE = $(DESTDIR)$(LIBDIR)/pkgconfig/gmlconf.pc
REFRESH_LOADER = if [ -z "$(DESTDIR)" ] && [ "$$(id -u)" -eq 0 ]; then ldconfig || true; fi

install: all
	@$(call EACH_FILE,COPY_FILES) install -d "$(DESTDIR)$(LIBDIR)/pkgconfig"
	@ln -sf $(notdir $(SHARED_LIBRARY)) "$(DESTDIR)$(LIBDIR)/$(LIBRARY_SONAME)"
	@ln -sf $(LIBRARY_SONAME) "$(DESTDIR)$(LIBDIR)/libgmlconf.so"
	@printf '%s\n' 'libdir=$(LIBDIR)' 'includedir=$(INCLUDEDIR)' '' 'Name: gmlconf' \
	    'Description: Conformance tests for GML' 'Version: $(VERSION)' \
	    'Cflags: -I"$${includedir}"' 'Libs: -L"$${libdir}" -lgmlconf' \
	    "Libs.private: $(LIBRARIES)" >"$(PKG_CONFIG_FILE)"
	@chmod 644 "$(PKG_CONFIG_FILE)"
	@$(REFRESH_LOADER)
	@echo "installed $(DESTDIR)$(BINDIR)/gmlconf, with its library, manual and completions"

uninstall:
	@$(call EACH_FILE,REMOVE_FILES) rm -f "$(PKG_CONFIG_FILE)" \
	    "$(DESTDIR)$(LIBDIR)/$(LIBRARY_SONAME)" "$(DESTDIR)$(LIBDIR)/libgmlconf.so"
	@rmdir "$(DESTDIR)$(DOCDIR)/docs" "$(DESTDIR)$(DOCDIR)/examples" "$(DESTDIR)$(DOCDIR)" \
	    2>/dev/null || true
	@$(REFRESH_LOADER)
	@echo "removed gmlconf from $(DESTDIR)$(PREFIX)"

DEB_STAGE := $(abspath $(BUILD))/deb

deb: all
	@rm -rf "$(DEB_STAGE)"
	@$(MAKE) --no-print-directory install DESTDIR="$(DEB_STAGE)/debian/gmlconf" PREFIX=/usr \
	    LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH) \
	    ZSHDIR=/usr/share/zsh/vendor-completions >/dev/null
	@CC="$(CC)" tools/make-deb "$(DEB_STAGE)" $(VERSION) \
	    $$(sed 's/.*"\(.*\)"/\1/' $(GEN)/sonames.h)

TARBALL := $(BUILD)/gmlconf-$(VERSION).tar.gz
DISTRIBUTED := Makefile LICENSE README.md .ci .clang-format .clang-tidy .gitignore bench cmd \
               completions docs examples fixtures include lib man mk schemas schematron suites \
               tests tools

dist:
	@mkdir -p $(BUILD)
	@tar --sort=name --owner=0 --group=0 --numeric-owner --exclude=__pycache__ \
	    --transform 's,^,gmlconf-$(VERSION)/,S' -czf $(TARBALL) $(DISTRIBUTED)
	@echo "wrote $(TARBALL)"
