# Prints what a conditional of 256 arms costs, over one of 8.
BROLGA ?= ../../../target/release/brolga

run:
	$(BROLGA) run arms.scm

.PHONY: run
