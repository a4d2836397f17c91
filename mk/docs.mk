# `make docs` renews the references in docs/ from the program's tables, and man/ from docs/.

.PHONY: docs
docs: $(PROGRAM)
	@$(PYTHON) tools/manual.py $(PROGRAM)
