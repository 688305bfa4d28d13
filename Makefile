# `make demo` and `make test` install what they need. docs/development.md lists every target.

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
MVN := mvn --batch-mode --quiet
VERSION := $(shell sed -n 's/^Version: *//p' rpkg/DESCRIPTION)

JAR := build/javelin.jar
STAGE := build/stage/javelin
STAGED := build/stage/done
INSTALLED := build/lib/javelin/DESCRIPTION
TARBALL := build/javelin_$(VERSION).tar.gz

# Folders are listed too, so that deleting a file counts as a change.
JAVA_SOURCES := pom.xml $(wildcard java/*/pom.xml) $(shell find java/*/src/main)
R_SOURCES := $(shell find rpkg vignettes -path rpkg/inst/java -prune -o ! -type l -print)
PARITY := $(patsubst tests/parity/%/helpers.R,test-parity-%,$(wildcard tests/parity/*/helpers.R))

export R_LIBS := $(CURDIR)/build/lib$(if $(R_LIBS),:$(R_LIBS))
# R CMD check needs a UTF-8 locale, and a minimal Linux has only this one.
ifeq ($(shell uname),Linux)
export LC_ALL := C.UTF-8
endif
MAKEFLAGS += --no-print-directory
IN_PARALLEL := --jobs=$(JOBS) $(if $(filter output-sync,$(.FEATURES)),--output-sync=target)

.DELETE_ON_ERROR:
.PHONY: demo java-demo test bench dist lint format docs clean setup-run setup-dist setup-test \
	test-java test-callers test-r test-docs test-parity test-install $(PARITY)

demo: $(INSTALLED)
	@Rscript scripts/demo.R

java-demo: | setup-run
	@$(MVN) -Dmaven.test.skip=true -Dmaven.javadoc.skip=true install
	@tests/install/run-java

# The jar comes first, so that two Mavens never download the same file. Then the longest stages.
test: setup-test
	@$(MAKE) $(JAR)
	@$(MAKE) $(IN_PARALLEL) test-java test-r lint test-parity test-install test-docs test-callers
	@echo "All tests passed."

# Error Prone sees only what is compiled, so no earlier classes may be left.
test-java: | setup-run
	rm -rf java/*/target
	$(MVN) -Pchecks install

test-callers: test-java $(INSTALLED)
	tests/install/run-java --compare

# Building the tarball has run the vignettes already.
test-r: $(TARBALL) | setup-test
	cd build && NOT_CRAN=true _R_CHECK_FORCE_SUGGESTS_=false _R_CHECK_TESTS_NLINES_=0 \
		R_PROFILE_USER="$(CURDIR)/scripts/offline.Rprofile" \
		R CMD check --no-manual --no-vignettes $(notdir $(TARBALL))
	@! grep -E '^Status:.*(ERROR|WARNING)' build/javelin.Rcheck/00check.log

test-docs: $(STAGED) | setup-test
	rm -rf build/roxygen && cp -R $(STAGE) build/roxygen && rm -rf build/roxygen/man
	Rscript -e 'suppressMessages(roxygen2::roxygenise("build/roxygen", load_code = "source"))'
	@diff -u rpkg/NAMESPACE build/roxygen/NAMESPACE && diff -ru rpkg/man build/roxygen/man || \
		{ echo "NAMESPACE or man/ is out of date: run 'make docs'."; exit 1; }

test-parity: $(PARITY)
$(PARITY): test-parity-%: $(INSTALLED)
	Rscript tests/parity/run.R $(or $(MODE),quick) tests/parity/$* '$(ONLY)'

test-install: $(TARBALL) | setup-test
	tests/install/run $(TARBALL)

lint: $(INSTALLED) | setup-test
	Rscript scripts/lint.R $(JOBS)

bench: $(INSTALLED)
	@Rscript tests/speed/run.R '$(SUITE)' '$(ONLY)'

dist: $(TARBALL)
	@echo "$(TARBALL) installs with R CMD INSTALL, and needs no Maven."

format: | setup-run
	$(MVN) spotless:apply

docs: | setup-test
	Rscript -e 'roxygen2::roxygenise("rpkg", load_code = "source")'

clean:
	rm -rf build target java/*/target
	cd rpkg && ./cleanup

setup-run setup-dist setup-test: setup-%:
	@scripts/setup $*

$(JAR): $(JAVA_SOURCES) | setup-run
	@rpkg/tools/build-jar $@

# The package as it is released: with the jar in place of the means to build it.
$(STAGED): $(JAR) $(R_SOURCES)
	@rm -rf $(STAGE) && mkdir -p $(STAGE)/inst/java
	@tar -C rpkg -ch --exclude=./tools --exclude=./configure --exclude=./cleanup \
		--exclude=./.Rbuildignore -f - . | tar -C $(STAGE) -xf -
	@cp $(JAR) $(STAGE)/inst/java/javelin.jar
	@touch $@

$(INSTALLED): $(STAGED)
	@echo "Installing the R package into build/lib"
	@mkdir -p build/lib
	@R CMD INSTALL -l build/lib $(STAGE) >build/install.log 2>&1 || { cat build/install.log; exit 1; }

$(TARBALL): $(STAGED) | setup-dist
	cd build && R CMD build --no-manual stage/javelin
