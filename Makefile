# Each target sets up what it needs, inside this folder. Python 3.11 or newer is all that it takes.
PYTHON ?= python3
UV := .tools/uv/bin/uv
RUN := $(UV) run --locked --quiet
PYTEST := $(RUN) pytest --numprocesses auto --dist worksteal
LONG_TESTS := tests/faults tests/docs/test_guides.py tests/situation/test_promises.py \
	tests/cli/test_backups.py tests/cli/test_serve_data.py \
	tests/portal/test_pages.py tests/portal/test_publishing.py tests/portal/test_push.py
REQUIREMENTS := layers/dependencies/requirements.txt
PAGES := functions/*/page/*.js functions/*/page/*.css shared/noroshi/api/web/*.js shared/noroshi/api/web/*.css
EXPORT := $(UV) export --locked --quiet --only-group layer --no-header --no-annotate

export UV_PYTHON ?= $(abspath .tools/uv/bin/python)
export AWS_ACCESS_KEY_ID := test
export AWS_SECRET_ACCESS_KEY := test
export AWS_EC2_METADATA_DISABLED := true
export SAM_CLI_TELEMETRY := 0

.PHONY: demo install lint test long-check package-check page-check client-check deploy-check bench lock

demo: $(UV)
	@$(RUN) --no-dev noroshi demo

install: $(UV)
	$(UV) sync --locked --quiet

lint: $(UV)
	$(RUN) ruff check
	$(RUN) ruff format --check
	$(RUN) mypy
	$(RUN) lint-imports
	$(RUN) cfn-lint template.yaml
	$(EXPORT) | diff -q - $(REQUIREMENTS) || { echo "Run 'make lock'."; exit 1; }

test: lint
	$(PYTEST) $(addprefix --ignore ,tests/pages $(LONG_TESTS))

long-check: $(UV)
	$(PYTEST) $(LONG_TESTS)

# The wheel, built from the source distribution, must run in a folder that holds nothing else.
package-check: $(UV)
	rm -rf dist .tools/wheel
	$(UV) build --quiet
	$(UV) venv --quiet .tools/wheel
	$(UV) pip install --quiet --python .tools/wheel/bin/python dist/*.whl
	cd .tools/wheel && bin/noroshi demo > /dev/null

# The pages' type annotations are JSDoc. This and deploy-check need Node.js.
page-check: $(UV)
	npx --yes --package typescript@5.9.3 tsc
	npx --yes prettier@3.6.2 --check $(PAGES)
	$(RUN) python -m scripts.browser
	$(PYTEST) tests/pages

client-check: $(UV)
	$(RUN) python -m scripts.client_check

deploy-check: $(UV)
	$(RUN) python -m scripts.deploy_check

bench: $(UV)
	$(RUN) python -m bench $(ONLY)

lock: $(UV)
	$(UV) lock
	$(EXPORT) > $(REQUIREMENTS)

$(UV):
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Noroshi needs Python 3.11 or newer: make PYTHON=...")'
	$(PYTHON) -m venv .tools/uv
	.tools/uv/bin/pip install --quiet --disable-pip-version-check uv==0.13.15
