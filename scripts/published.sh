# What the scripts that try published crates share. It moves to a folder to work in.
stand_in=$(cd "$(dirname "$0")/../lexgen-logos" && pwd)

work=${KEEP:-$(mktemp -d)}
[ -n "${KEEP:-}" ] || trap 'rm -rf "$work"' EXIT
mkdir -p "$work"
cd "$work"
work=$PWD
export CARGO_TARGET_DIR=$work/target CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0
export CARGO_RESOLVER_INCOMPATIBLE_RUST_VERSIONS=fallback

# unpack NAME@VERSION FOLDER
unpack() {
    cargo info --quiet "$1" >/dev/null
    local sources=("${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"${1/@/-}")
    rm -rf "$2"
    cp -Rp "${sources[0]}" "$2"
    # With no lock files the crates share the builds of their dependencies.
    rm -f "$2/Cargo.lock"
}

# Changes the dependency on logos of the crate in FOLDER.
use_stand_in() {
    awk -v path="$stand_in" '
        /^\[/ { within = /dependencies\.logos\]$/ }
        within && /^version = / { $0 = "package = \"lexgen-logos\"\npath = \"" path "\"" }
        { print }
    ' "$1/Cargo.toml" >"$1/Cargo.new"
    mv "$1/Cargo.new" "$1/Cargo.toml"
}
