# Each target installs the system packages that it needs, if they are missing.

BUILD_PACKAGES := build-essential pkg-config libsdl2-dev libasound2-dev
TEST_PACKAGES := xvfb xdotool x11-xkb-utils xkb-data mtools cpmtools
FUZZ_SECONDS ?= 60

.PHONY: run build test check-library check-wasm bench fuzz package build-packages test-packages

run: build-packages
	cargo run --release --locked -- $(ARGS)

build: build-packages
	cargo build --release --locked

test: test-packages
	cargo test --workspace --locked -- $(TEST_ARGS)

check-library: build-packages
	packaging/check-library

# Everything but the desktop host must build for a browser.
check-wasm:
	packaging/wasm-cargo check --workspace --exclude retrologo-app --no-default-features --locked

bench:
	@packaging/install-missing $(BUILD_PACKAGES) lua5.4 xvfb xdotool
	cargo bench --locked

fuzz: build-packages
	cargo fuzz --version >/dev/null 2>&1 || cargo install cargo-fuzz
	cargo run --manifest-path fuzz/Cargo.toml --example seed
	set -e; for target in $$(cargo fuzz list); do \
		cargo fuzz run --sanitizer none --debug-assertions $$target -- -max_total_time=$(FUZZ_SECONDS); \
	done

package: build
	packaging/build-deb

build-packages:
	@packaging/install-missing $(BUILD_PACKAGES)

test-packages:
	@packaging/install-missing $(BUILD_PACKAGES) $(TEST_PACKAGES)
