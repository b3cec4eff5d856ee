# Compilers for other targets and other versions of Rust, from conda-forge. Source it after common.sh.

# They take about 3 GB, and any number of clones can share them.
TOOLS=${PROOFTAB_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/prooftab}
LINUX=x86_64-unknown-linux-gnu
WINDOWS=x86_64-pc-windows-gnu
AARCH64=aarch64-unknown-linux-gnu
CORTEX_M4=thumbv7em-none-eabihf
# The Rust that builds for all of those but this machine.
CROSS_RUST=1.94.0

# Installs a version of Rust, with any further packages of that version.
need_toolchain() {
    local version=$1
    shift
    [ -e "$TOOLS/rust-$version/.whole" ] && return
    if ! command -v micromamba >/dev/null; then
        echo "Install micromamba first: the compilers for other targets come from conda-forge." >&2
        exit 2
    fi
    micromamba create -q -y -p "$TOOLS/rust-$version" -c conda-forge "rust=$version" "${@/%/=$version}"
    touch "$TOOLS/rust-$version/.whole"
}

# Runs a command with a version of Rust.
with_rust() {
    PATH="$TOOLS/rust-$1/bin:$PATH" "${@:2}"
}

# Installs what builds for a target.
need_target() {
    need_rust
    [ "$1" = $LINUX ] && return
    need_toolchain $CROSS_RUST rust-src rust-std-$AARCH64
    case $1 in
    "$AARCH64") need gcc-aarch64-linux-gnu libc6-dev-arm64-cross ;;
    "$WINDOWS") need gcc-mingw-w64-x86-64-win32 && need_windows_startup ;;
    esac
}

# conda-forge has no standard library for this target. Cargo builds one, but for these two objects.
need_windows_startup() {
    local library=$TOOLS/rust-$CROSS_RUST/lib/rustlib object
    mkdir -p "$library/$WINDOWS/lib"
    for object in rsbegin rsend; do
        RUSTC_BOOTSTRAP=1 with_rust $CROSS_RUST rustc --target $WINDOWS --emit=obj -Copt-level=2 \
            -o "$library/$WINDOWS/lib/$object.o" "$library/src/rust/library/rtstartup/$object.rs"
    done
}

# cargo_for TARGET COMMAND [ARGUMENTS]
cargo_for() {
    local cargo=(cargo "$2" --target "$1")
    case $1 in
    "$LINUX") "${cargo[@]}" "${@:3}" ;;
    "$WINDOWS") RUSTC_BOOTSTRAP=1 with_rust $CROSS_RUST "${cargo[@]}" -Zbuild-std "${@:3}" ;;
    "$CORTEX_M4") RUSTC_BOOTSTRAP=1 with_rust $CROSS_RUST "${cargo[@]}" -Zbuild-std=core "${@:3}" ;;
    "$AARCH64")
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc with_rust $CROSS_RUST "${cargo[@]}" "${@:3}"
        ;;
    esac
}
