# shellcheck shell=bash
# Sourced by the other scripts: moves to the top of the checkout, and finds or installs tools.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
mkdir -p "${CARGO_TARGET_DIR:-target}/tools"
target=$(cd "${CARGO_TARGET_DIR:-target}" && pwd)

fail() {
    echo "error: $*" >&2
    exit 1
}

has() { command -v "$1" >/dev/null; }

# install_packages PACKAGE...
install_packages() {
    has apt-get || fail "please install: $*"
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
    [[ $EUID == 0 ]] || apt=(sudo "${apt[@]}")
    echo "Installing $*" >&2
    "${apt[@]}" update >&2
    "${apt[@]}" install --no-install-recommends "$@" >/dev/null
}

# need COMMAND:PACKAGE... installs the Debian package of each command that is missing.
need() {
    local pair missing=()
    for pair; do
        has "${pair%%:*}" || missing+=("${pair#*:}")
    done
    [[ ${#missing[@]} == 0 ]] || install_packages "${missing[@]}"
}

# What the FastNoise2 peer takes to build.
need_benchmark_tools() {
    need c++:g++ cmake:cmake make:make
    if has dpkg-query && ! dpkg-query -s libclang-dev &>/dev/null; then
        install_packages libclang-dev
    fi
}

# Puts the pinned Python tools on the PATH.
need_python_tools() {
    local venv=$target/tools/python
    if ! cmp -s scripts/requirements.txt "$venv/requirements.txt"; then
        python3 -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
        python3 -m venv "$venv"
        "$venv/bin/pip" install --quiet --disable-pip-version-check -r scripts/requirements.txt
        cp scripts/requirements.txt "$venv"
    fi
    PATH=$venv/bin:$PATH
}

# Sets GODOT, unless it is set: from the PATH, or else to a copy of our own.
need_godot() {
    if [[ -z ${GODOT:-} ]] && ! GODOT=$(command -v godot4 || command -v godot); then
        has apt-get || fail "install Godot 4.4 or newer, and set GODOT to its path"
        GODOT=$(scripts/install-godot "$target/tools/godot")
    fi
    local version
    version=$("$GODOT" --headless --version) || fail "cannot run Godot as $GODOT"
    [[ $version =~ ^4\.([4-9]|[1-9][0-9]) ]] || fail "$GODOT is Godot $version; set GODOT to 4.4 or newer"
}
