# Targets that need tools install them first; SETUP=0 turns that off.
SETUP ?= 1
BUILD ?= build
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=

TFPGEN = $(BUILD)/tfpgen
RELEASE = $(BUILD)/release
TOOLS = $(or $(XDG_DATA_HOME),$(HOME)/.local/share)/tfpgen/venv/bin
export PATH := $(PATH):$(TOOLS)

setup = $(if $(filter 0 no off false,$(SETUP)),@:,scripts/setup.sh $(1))
# Quick optimizes only the hot code, and so compiles sooner. What is installed is a Release.
BUILD_TYPE = Quick
configure = cmake -S . -B "$(BUILD)" -DCMAKE_BUILD_TYPE=$(BUILD_TYPE) $(1) $(CMAKE_FLAGS) --log-level=WARNING
compile = cmake --build "$(BUILD)" --parallel $(JOBS) $(1) -- --no-print-directory

.PHONY: all setup demo ice40 ecp5 gowin bitstream test-programs test lint sanitize fuzz regress mutate \
        soak bench release install package clean help
.NOTPARALLEL:

all: ## Build build/tfpgen
	$(call setup,compile)
	$(call configure)
	$(call compile,--target tfpgen)

setup: ## Install what checks and bitstreams need
	$(call setup,compile run)

demo: ice40 ecp5 ## Set up, then check and build the test card for two boards
	@echo "Done. Look at out/icebreaker/frame.png and out/ulx3s/report.html."

ice40: setup all ## The test card for an iCEBreaker
	$(TFPGEN) build examples/icebreaker.json -o out/icebreaker

ecp5: setup all ## The test card for a ULX3S
	$(TFPGEN) build examples/ulx3s.json -o out/ulx3s

gowin: all ## Install Gowin's tools too, then the test card for a Tang Nano 9K
	$(call setup,gowin)
	$(TFPGEN) build examples/tang-nano-9k.json -o out/tang-nano-9k

bitstream: setup all ## Check and build CONFIG=your.json
	@test -n "$$CONFIG" || { echo "Name a config: make bitstream CONFIG=your.json" >&2; exit 2; }
	$(TFPGEN) build "$$CONFIG"

test-programs:
	$(call setup,compile run gowin test)
	$(call configure,-DTFPGEN_TESTS=ON)
	$(call compile)

ctest = TFPGEN_CACHE_DIR="$(abspath $(BUILD))/cache" \
  ctest --test-dir "$(BUILD)" --parallel $(JOBS) --output-on-failure --no-tests=error
# Long builds of further examples, which `make regress` runs.
LONG_TESTS = Board/Examples.*/(icebreaker_tfp513|hx8k_tfp510|icepi|tang_nano_9k_host|ulx3s_wide|ulx3s_repeater)|Examples420.Bt656|Levels.AGearedEcp5

test: test-programs ## Set up, build, and run the tests and proofs
	$(ctest) --exclude-regex '$(LONG_TESTS)'

# The matrix runs the program as it is installed, which the tests do not.
regress: test-programs release ## Run the long tests, check the whole matrix, and build every board and example
	$(ctest) --tests-regex '$(LONG_TESTS)'
	$(RELEASE)/tfpgen regress --matrix examples --build -j $(JOBS) --junit "$(BUILD)/regress.xml" $(ARGS)

mutate: setup all ## Count the faults in a synthesized core that the checker catches
	python3 bench/mutate.py --tfpgen $(TFPGEN) -j $(JOBS) $(ARGS)

soak: setup all ## Compare every sample of a simulated second at each audio rate
	mkdir -p "$(BUILD)/soak"
	for rate in 32000 44100 48000; do \
	  echo "{\"audio\": {\"rate\": $$rate}}" > "$(BUILD)/soak/$$rate.json" && \
	  $(TFPGEN) check "$(BUILD)/soak/$$rate.json" -o "$(BUILD)/soak/$$rate" --frames 61 || exit; \
	done

sanitize: ## Run the in-process tests under ASan and UBSan, in build/sanitize
	$(MAKE) test BUILD="$(BUILD)/sanitize" CMAKE_FLAGS="$(CMAKE_FLAGS) -DTFPGEN_SANITIZE=ON"

fuzz: ## Fuzz each of our parsers for FUZZ_SECONDS, 30 by default, in build/fuzz
	$(call setup,compile fuzz)
	cmake -S . -B "$(BUILD)/fuzz" -DCMAKE_BUILD_TYPE=Quick -DCMAKE_CXX_COMPILER=clang++ \
	  -DTFPGEN_FUZZ=ON $(CMAKE_FLAGS) --log-level=WARNING
	cmake --build "$(BUILD)/fuzz" --parallel $(JOBS) --target fuzzers -- --no-print-directory
	scripts/fuzz.sh "$(BUILD)/fuzz" $(or $(FUZZ_SECONDS),30)

lint: all ## Run every linter
	$(call setup,compile run test lint)
	$(call configure,-DTFPGEN_TESTS=ON)
	scripts/lint.sh "$(BUILD)"

bench: setup all ## Measure every speed and size figure; ARGS=--help says how to choose
	$(call setup,test)
	$(call compile,--target empty_loop)
	python3 bench/run.py --tfpgen $(TFPGEN) $(ARGS)

release: ## Build build/release/tfpgen, optimized throughout
	$(MAKE) all BUILD="$(RELEASE)" BUILD_TYPE=Release

install: release ## Install under PREFIX, /usr/local by default
	cmake --install "$(RELEASE)" $(if $(PREFIX),--prefix "$(PREFIX)")

package: release ## Make a Debian package in build/
	$(call setup,package)
	cd "$(RELEASE)" && cpack -B "$$(dirname "$$PWD")"

clean: ## Remove what the build compiled
	test ! -f "$(BUILD)/CMakeCache.txt" || cmake --build "$(BUILD)" --target clean
	test ! -f "$(RELEASE)/CMakeCache.txt" || cmake --build "$(RELEASE)" --target clean

help: ## List the targets
	@sed -n 's/^\([a-z0-9]*\):.*## \(.*\)/\1\t\2/p' Makefile | expand -t 12
