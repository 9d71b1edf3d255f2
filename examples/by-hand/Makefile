# Builds out/my_top.bin. tfpgen only writes the transmitter; the top, pins and flow are yours.
TFPGEN ?= tfpgen
PLACER = nextpnr-ice40 --up5k --package sg48 --pcf my_top.pcf --quiet

.DELETE_ON_ERROR:

out/my_top.bin: out/my_top.asc
	icepack $< $@

# nextpnr fails if a clock is too slow.
out/my_top.asc: out/anchored.json
	$(PLACER) --json $< --asc $@ --log out/nextpnr.log

# Puts the serializer beside its pads. Without this step, timing hangs on nextpnr's seed.
out/anchored.json: out/my_top.json my_top.pcf
	$(PLACER) --json $< --pack-only --log out/sites.log
	python3 out/dvi/dvi_anchor.py u_tx.clk_shift $< out/sites.log $@

# Older nextpnr stops on the scopeinfo cells that newer Yosys leaves.
out/my_top.json: my_top.v by-hand.json
	"$(TFPGEN)" generate by-hand.json -o out/dvi --quiet
	yosys -q -p 'synth_ice40 -top my_top; delete t:$$scopeinfo; write_json $@' my_top.v out/dvi/rtl/*.v
