GOLANGCI_LINT_VERSION := v2.15.0
GOLANGCI_LINT ?= bin/golangci-lint-$(GOLANGCI_LINT_VERSION)/golangci-lint
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
DIST ?= dist
PORT ?= 8077
WEB := cmd/playground/web

.PHONY: build test lint generate dist site playground test-site bench clean

# bin/q7go
build:
	go build -o bin/ ./cmd/q7go

test:
	go test ./...

lint: $(GOLANGCI_LINT)
	$(GOLANGCI_LINT) run

# Optimising the linter takes longer than it saves.
bin/golangci-lint-%/golangci-lint:
	GOBIN="$(abspath $(@D))" go install -gcflags='all=-N -l -dwarf=false' -gcflags=std= -ldflags=-s \
		github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$*

# The linker's index, which the rest may use; generated/; api/next.txt; the reference pages
generate:
	go generate ./transpile/internal/link
	go generate ./...

# An archive for each of PLATFORMS, and their checksums, in DIST.
dist:
	go run ./cmd/internal/dist -o "$(DIST)" $(PLATFORMS)

# The playground, as a static site in DIST/site.
site: $(WEB)/node_modules/.package-lock.json
	go run ./cmd/playground -o "$(DIST)/site"

# The same, served on the loopback address.
playground: $(WEB)/node_modules/.package-lock.json
	go run ./cmd/playground -o "$(DIST)/site" -serve -port $(PORT)

# Its type checks and lint, and its tests in Chromium.
test-site: site
	GOOS=js GOARCH=wasm go vet ./cmd/playground/internal/...
	cd $(WEB) && npm run --silent check && SITE="$(abspath $(DIST)/site)" npm test --silent

$(WEB)/node_modules/.package-lock.json: $(WEB)/package-lock.json
	cd $(WEB) && npm ci --ignore-scripts --no-audit --no-fund

# Compiled programs beside plain Go; BENCHFLAGS=-help lists the choices.
bench:
	go run ./fixtures/bench $(BENCHFLAGS)

clean:
	rm -rf bin dist
