# Every `const Command NAME = {` under cmd joins the table of commands.

GENERATED_HEADERS += $(GEN)/commands.def

$(GEN)/commands.def: FORCE
	@sed -n 's/^const Command \([a-z0-9_]*\) =.*/COMMAND(\1)/p' $(CMD_SOURCES) | { $(UPDATE); }
