# For another machine: make TARGET=aarch64 CC=aarch64-linux-gnu-gcc
BROLGA ?= brolga
TARGET ?= $(shell uname -m)

shapes: main.o shapes.o
	$(CC) $^ $$($(BROLGA) config --libs --target $(TARGET)) -o $@

# Building the object writes shapes.h too.
main.o: shapes.o

shapes.o: shapes.scm
	$(BROLGA) build $< --emit obj --target $(TARGET) --depfile shapes.d -o $@

clean:
	rm -f shapes shapes.h shapes.d *.o

.PHONY: clean
-include shapes.d
