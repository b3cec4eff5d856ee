# What the scripts in this folder share. Source it from the repository's root.

step() {
    printf '\n== %s\n' "$*"
    "$@"
}

# Installs any of these Debian packages that are missing.
need() {
    dpkg -s "$@" >/dev/null 2>&1 && return
    local as_root
    as_root=$([ "$(id -u)" = 0 ] || echo sudo)
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

need_rust() {
    need ca-certificates curl gcc libc6-dev
    export PATH="$PATH:$HOME/.cargo/bin"
    command -v cargo >/dev/null || curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y
}

# Puts the licences of the wheel's dependencies in the Python package, for the given target.
wheel_licences() {
    rm -rf python/prooftab_calc/licences
    python3 .ci/licences.py "$1" python/prooftab_calc/licences python/Cargo.toml
}
