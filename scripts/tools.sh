# shellcheck shell=bash
# Finds or installs what the other scripts need. Each need_* function returns at once when there is
# nothing to do. Sourced, from the project's root.

TRUNK_VERSION=0.21.14
FIRST_BUILD_MINUTES=6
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

is_version() { [ "$("$1" --version 2>/dev/null)" = "$1 $2" ]; }

# Installs a tool ready built, if a package manager here has it in just this version.
# Usage: install_prebuilt COMMAND CRATE VERSION
install_prebuilt() {
  if has cargo-binstall; then
    cargo binstall --no-confirm --disable-strategies compile --disable-telemetry --root "$TOOLS" "$2@$3" || true
  elif has brew && brew info --json "$1" 2>/dev/null | grep -q "\"stable\": *\"$3\""; then
    brew install "$1" || true
  elif has apt-cache && apt-cache policy "^$1\$" 2>/dev/null | grep -q "Candidate: $3[-+]"; then
    apt_install "$1" || true
  fi
  hash -r
  is_version "$1" "$3"
}

# Usage: need_tool COMMAND CRATE VERSION MINUTES [FLAG...], with the minutes that it takes to compile.
# The flags go to cargo install. It counts down the caller's minutes_left.
need_tool() {
  is_version "$1" "$3" && return
  install_prebuilt "$1" "$2" "$3" && return
  say "Compiling $1 $3 into $TOOLS, once. About $((minutes_left)) minutes are left in all, on two cores"
  # A tool that runs for seconds needs neither optimising nor debug information.
  CARGO_PROFILE_DEV_DEBUG=0 cargo install --root "$TOOLS" --debug "$2@$3" "${@:5}"
  minutes_left=$((minutes_left - $4))
}

need_page_tools() {
  need_wasm_compiler
  need_node
  # The time left is that of the page's build, 1 minute for wasm-bindgen and perhaps 3 for Trunk.
  local version minutes_left=$((FIRST_BUILD_MINUTES + 1))
  # The wasm-bindgen command must have the same version as the crate that the page is built with.
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  is_version trunk $TRUNK_VERSION || minutes_left=$((minutes_left + 3))
  need_tool trunk trunk $TRUNK_VERSION 3 --locked --no-default-features
  need_tool wasm-bindgen wasm-bindgen-cli "$version" 1 --bin wasm-bindgen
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

# Sets FIREFOX to the second browser that they drive.
need_firefox() {
  local name
  for name in "${FIREFOX:-}" firefox-esr firefox; do
    FIREFOX=$(command -v "$name") && export FIREFOX && return
  done
  apt_install firefox-esr || give_up "Install Firefox, and set FIREFOX to its path."
  FIREFOX=$(command -v firefox-esr)
  export FIREFOX
}
