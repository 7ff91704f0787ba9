# shellcheck shell=bash
# Finds or installs what the other scripts need. Each need_* function returns at once when there is
# nothing to do. Sourced, from the project's root.

TRUNK_VERSION=0.21.14
WASM_TARGET=wasm32-unknown-unknown
TOOLS="${XDG_CACHE_HOME:-$HOME/.cache}/stratacalc"
PATH="$TOOLS/bin:$PWD/node_modules/.bin:$PATH:$HOME/.cargo/bin"

say() { printf '==> %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null 2>&1; }
give_up() {
  printf 'This system cannot be set up automatically. %s Then run this again.\n' "$*" >&2
  exit 1
}

# Installs Debian packages, or fails where there is no way to.
apt_install() {
  has apt-get || return 1
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  if [ "$(id -u)" != 0 ]; then
    has sudo || return 1
    as_root=(sudo "${as_root[@]}")
  fi
  say "Installing with apt: $*"
  if [ -z "${apt_updated:-}" ]; then
    "${as_root[@]}" apt-get update || true
    apt_updated=yes
  fi
  "${as_root[@]}" apt-get install --yes --no-install-recommends "$@"
}

need_rust() {
  has cc || apt_install gcc libc6-dev || give_up "Install a C compiler, which Rust links with."
  has cargo || apt_install rustc-web cargo-web || give_up "Install Rust 1.95 or newer, with rustup."
}

need_linters() {
  if ! { cargo clippy --version && cargo fmt --version; } >/dev/null 2>&1; then
    say "Installing clippy and rustfmt"
    { has rustup && rustup component add clippy rustfmt; } || apt_install rust-web-clippy rustfmt-web ||
      give_up "Install clippy and rustfmt."
  fi
  has shellcheck || apt_install shellcheck || give_up "Install ShellCheck."
}

has_wasm_library() {
  compgen -G "$(rustc --print target-libdir --target $WASM_TARGET)/libstd*" >/dev/null
}

has_debian_rust() {
  [ -x /usr/bin/cargo ] && [ -x /usr/bin/cargo-clippy ] && [ -x /usr/bin/rust-lld ] &&
    [ -e "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library/std" ]
}

install_debian_rust() {
  apt_install rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy || return 1
  # rust-lld is a link to a numbered lld that no package pulls in.
  local linker
  linker=$(basename "$(readlink /usr/bin/rust-lld)")
  [ -x /usr/bin/rust-lld ] || apt_install "$linker"
}

need_wasm_compiler() {
  need_rust
  if has_wasm_library || has_debian_rust; then return; fi
  if has rustup; then
    say "Adding the $WASM_TARGET target with rustup"
    rustup target add $WASM_TARGET && return
    say "rustup could not get it, so Debian's Rust will build the page"
  fi
  install_debian_rust || give_up "Install Rust with rustup and run: rustup target add $WASM_TARGET."
}

# Runs a command with a compiler for wasm32. Debian's has no wasm32 library, so cargo builds one,
# in a folder of its own so that the two compilers do not rebuild each other's work.
with_wasm() {
  if has_wasm_library; then
    "$@"
  else
    mkdir -p "$TOOLS/debian"
    ln -sf /usr/bin/{cargo,cargo-clippy,clippy-driver,rustc} "$TOOLS/debian"
    PATH="$TOOLS/debian:$PATH" RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort \
      CARGO_TARGET_DIR="$PWD/target/debian" "$@"
  fi
}

need_node() {
  local advice="Install Node.js 20 or newer, with npm."
  { has node && has npm; } || apt_install nodejs npm || give_up "$advice"
  [ "$(node -p 'parseInt(process.versions.node)')" -ge 20 ] || give_up "$advice"
  if ! cmp -s package-lock.json node_modules/.installed; then
    say "Installing wasm-opt and the browser test tools with npm"
    npm ci --no-audit --no-fund
    cp package-lock.json node_modules/.installed
  fi
}

need_page_tools() {
  need_wasm_compiler
  need_node
  if [ "$(trunk --version 2>/dev/null)" != "trunk $TRUNK_VERSION" ]; then
    say "Installing Trunk $TRUNK_VERSION into $TOOLS (about 3 minutes)"
    cargo install --root "$TOOLS" --locked --debug --no-default-features "trunk@$TRUNK_VERSION"
  fi
  # It must be the very version that the page is built against.
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  if [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $version" ]; then
    say "Installing wasm-bindgen $version into $TOOLS (about 1 minute)"
    cargo install --root "$TOOLS" --debug "wasm-bindgen-cli@$version" --bin wasm-bindgen
  fi
}

# Sets CHROMIUM to the browser that the tests drive.
need_browser() {
  local name
  for name in "${CHROMIUM:-}" google-chrome chromium chromium-browser; do
    CHROMIUM=$(command -v "$name") && export CHROMIUM && return
  done
  apt_install chromium fonts-dejavu-core ||
    give_up "Install Chromium or Chrome, and set CHROMIUM to its path."
  CHROMIUM=$(command -v chromium)
  export CHROMIUM
}
