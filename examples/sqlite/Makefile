# Needs SQLite's development files, which on Debian are libsqlite3-dev.
BROLGA ?= brolga

birds: birds.scm
	$(BROLGA) build $< -l sqlite3 -o $@
