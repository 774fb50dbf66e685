# The solver and the tests use a venv made from QGIS's own Python, so that they can import QGIS.
QGIS_PYTHON ?= /usr/bin/python3
PYTHON := .venv/bin/python
BENCH_PYTHON := build/bench-venv/bin/python
OLDEST := build/oldest
SUDO := $(if $(filter 0,$(shell id -u)),,sudo)
APT_PACKAGES := qgis python3-qgis qgis-providers python3-venv fonts-dejavu-core fonts-noto-cjk \
	xvfb xauth qttools5-dev-tools git postgresql-postgis
APT_PROGRAMS := qgis qgis_process xvfb-run xauth git
# The tests start a server of their own, of whichever version Debian has.
POSTGIS := /usr/share/postgresql/*/extension/postgis.control

export QT_QPA_PLATFORM ?= offscreen
# The tests start hundreds of workers, and without bytecode each would parse the library anew.
unexport PYTHONDONTWRITEBYTECODE

# Installs beside QGIS's numpy, never over it: QGIS's bindings are built against that one.
PIP_INSTALL = $(PYTHON) -m pip install --quiet \
	"numpy==$$($(QGIS_PYTHON) -c 'import numpy; print(numpy.__version__)')"

SUITES := test-shipping test-plugin test-core

.PHONY: setup system demo zip test lint translations pictures bench bench-start
.PHONY: kernels $(SUITES) test-versions test-windows test-oldest

setup: .venv/ready

system:
	@$(QGIS_PYTHON) -c "import ensurepip, qgis.core" 2>/dev/null && which $(APT_PROGRAMS) >/dev/null \
	&& ls $(POSTGIS) >/dev/null 2>&1 \
	|| { $(SUDO) apt-get update && $(SUDO) env DEBIAN_FRONTEND=noninteractive \
		apt-get install --yes --no-install-recommends $(APT_PACKAGES); }

.venv/ready: pyproject.toml requirements*.txt | system
	$(QGIS_PYTHON) -m venv --system-site-packages .venv
	@# Debian's pyproj cannot find its data from inside a venv; the wheel brings its own.
	$(PYTHON) -m pip install --quiet --ignore-installed --no-deps pyproj
	$(PIP_INSTALL) --editable ".[dev]"
	touch $@

demo: setup
	$(PYTHON) scripts/demo.py build/demo

zip:
	python3 scripts/package.py dist

translations: setup
	$(PYTHON) scripts/translations.py

pictures: setup
	$(PYTHON) scripts/pictures.py docs/images
	$(PYTHON) -m pytest -p no:pytest_qgis tests/shipping/test_desktop.py
	for shot in offer dialog groups flows station layout; do cp build/walk/$$shot.png docs/images/desktop-$$shot.png; done

# Two suites at a time, the longest first. Each prints its output whole when it ends.
test: setup
	$(MAKE) --jobs=2 --keep-going --output-sync=target --no-print-directory $(SUITES)

# These install the product anew, so they have no use for the checkout's kernels.
test-shipping: setup
	$(PYTHON) -m pytest --durations=5 -p no:pytest_qgis tests/shipping

test-plugin: kernels
	$(PYTHON) -m pytest --durations=5 tests/rffa_qgis

# Apart from the plugin's, as in use: the solver's packages stay out of the process that runs QGIS.
test-core: kernels
	$(PYTHON) -m pytest --durations=5 -p no:pytest_qgis tests/core tests/project

kernels: setup
	$(PYTHON) scripts/kernels.py

# QGIS 3.40 and 3.44.
test-versions:
	$(SUDO) python3 scripts/chroot.py trixie
	$(SUDO) python3 scripts/chroot.py forky

test-windows:
	$(SUDO) python3 scripts/windows.py

# Python 3.9, twice: as QGIS's, with numpy 1.20, and as the solver's, with the lowest requirements.
$(OLDEST)/ready: pyproject.toml requirements*.txt
	rm -rf $(OLDEST)
	micromamba create --yes --quiet -p "$(CURDIR)/$(OLDEST)/python" --override-channels \
		--channel=conda-forge python=3.9
	for venv in qgis solver; do $(OLDEST)/python/bin/python -m venv --upgrade-deps $(OLDEST)/$$venv; done
	$(OLDEST)/qgis/bin/pip install --quiet numpy==1.20.0 psutil PyQt5 pytest
	$(OLDEST)/qgis/bin/pip install --quiet --no-deps --editable .
	$(OLDEST)/solver/bin/pip install --quiet --editable . $$(sed 's/>=/==/' requirements*.txt) \
		distributed==2024.1 geopandas hypothesis odfpy openpyxl pytest xlwt
	touch $@

test-oldest: $(OLDEST)/ready
	$(OLDEST)/solver/bin/python -m pytest tests/core
	RFFA_PYTHON="$(CURDIR)/$(OLDEST)/solver/bin/python" $(OLDEST)/qgis/bin/python -m pytest tests/platforms

# mypy can only check the root as a package if it reaches it by the package's name.
lint: setup build/scanned
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	mkdir -p build/mypy && ln -sfn ../.. build/mypy/rffa
	cd build/mypy && ../../$(PYTHON) -m mypy --config-file ../../pyproject.toml -p rffa

# What plugins.qgis.org runs on the ZIP, at every severity. $? is the files that have changed.
# bandit's log is set aside, as it remarks on every part of a line that is marked as safe.
build/scanned: $(shell python3 scripts/package.py --list) | setup
	@mkdir -p build
	@$(PYTHON) -m bandit --quiet __init__.py $(filter %.py,$?) 2>build/bandit.log
	@$(PYTHON) -m detect_secrets.pre_commit_hook --no-verify $?
	touch $@

# The peers need a newer numpy than QGIS has, so they get a venv of their own.
build/bench-venv/ready: pyproject.toml requirements*.txt benchmarks/requirements.txt | system
	$(QGIS_PYTHON) -m venv build/bench-venv
	$(BENCH_PYTHON) -m pip install --quiet --editable . --requirement benchmarks/requirements.txt
	touch $@

bench: build/bench-venv/ready
	$(BENCH_PYTHON) -m rffa.benchmarks

bench-start: setup
	$(PYTHON) -m rffa.benchmarks.start
