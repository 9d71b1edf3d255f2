# Builds out/my_top.bin. tfpgen only writes the transmitter; the top, pins and flow are yours.
TFPGEN ?= tfpgen

.DELETE_ON_ERROR:

out/my_top.bin: out/my_top.asc
	icepack $< $@

# nextpnr fails if a clock is too slow, and another seed may then do.
out/my_top.asc: out/my_top.json my_top.pcf
	for seed in 1 2 3 4 5 6 7 8 9 10; do \
	  nextpnr-ice40 --up5k --package sg48 --json $< --pcf my_top.pcf --asc $@ \
	    --seed $$seed --quiet --log out/nextpnr.log && exit 0; \
	done; exit 1

# Older nextpnr stops on the scopeinfo cells that newer Yosys leaves.
out/my_top.json: my_top.v by-hand.json
	"$(TFPGEN)" generate by-hand.json -o out/dvi --quiet
	yosys -q -p 'synth_ice40 -top my_top; delete t:$$scopeinfo; write_json $@' my_top.v out/dvi/rtl/*.v
