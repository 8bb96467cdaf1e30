# Prints the cost of calls between Scheme and C, over that of an indirect call within C.
BROLGA ?= ../../../target/release/brolga
WORK := $(shell mktemp -d)

run:
	$(BROLGA) build calls.scm --emit obj -o $(WORK)/calls.o
	$(CC) -O2 -I$(WORK) main.c $(WORK)/calls.o $$($(BROLGA) config --libs) -o $(WORK)/calls
	$(WORK)/calls
	rm -r $(WORK)

.PHONY: run
