GOLANGCI_LINT_VERSION := v2.15.0
GOLANGCI_LINT ?= bin/golangci-lint-$(GOLANGCI_LINT_VERSION)/golangci-lint
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
DIST ?= dist

.PHONY: build test lint generate dist bench clean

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

# The linker's index, which the rest may use; generated/; the reference pages
generate:
	go generate ./transpile/internal/link
	go generate ./...

# An archive for each of PLATFORMS, and their checksums, in DIST.
dist:
	go run ./cmd/internal/dist -o "$(DIST)" $(PLATFORMS)

# Compiled programs beside plain Go; BENCHFLAGS=-help lists the choices.
bench:
	go run ./fixtures/bench $(BENCHFLAGS)

clean:
	rm -rf bin dist
