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

# need_packages PACKAGE... installs those Debian packages that are missing.
need_packages() {
    dpkg-query -s "$@" &>/dev/null || install_packages "$@"
}

# copy_checkout FOLDER copies the files as they are now, committed or not, without what Git ignores.
copy_checkout() {
    git ls-files -z --cached --others --exclude-standard | tar -c --null --ignore-failed-read -T - | tar -xC "$1"
}

host_platform() { rustc --print host-tuple; }

# What the FastNoise2 peer takes to build.
need_benchmark_tools() {
    need c++:g++ cmake:cmake make:make
    ! has dpkg-query || need_packages libclang-dev
}

# need_python_tools [REQUIREMENTS] puts the pinned Python tools on the PATH.
# shellcheck disable=SC2120
need_python_tools() {
    local wanted=${1:-scripts/requirements.txt}
    local venv=$target/tools/python installed=$target/tools/python/${wanted##*/}
    if ! cmp -s "$wanted" "$installed"; then
        python3 -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
        python3 -m venv "$venv"
        "$venv/bin/pip" install --quiet --disable-pip-version-check -r "$wanted"
        cp "$wanted" "$installed"
    fi
    PATH=$venv/bin:$PATH
}

# What scripts/test-exports opens the exports with. It sets NODE_PATH.
need_export_readers() {
    need dot:graphviz msgfmt:gettext node:nodejs npm:npm
    need_python_tools
    export NODE_PATH=$target/tools/node/node_modules
    [[ -d $NODE_PATH/gltf-validator ]] || npm install --silent --prefix "$target/tools/node" gltf-validator@2.0.0-dev.3.10
}

# What it takes to make the packages and to use them.
need_package_tools() { need cmake:cmake make:make c++:g++ pkg-config:pkg-config zip:zip unzip:unzip git:git; }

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

# add_godot_library STAGE ADDON copies a staged extension, if there is one, to where the .gdextension file looks.
add_godot_library() {
    local file
    for file in "$1"/{libquestloom_godot.{so,dylib},questloom_godot.dll}; do
        [[ ! -f $file ]] || { mkdir -p "$2/bin" && install "$file" "$2/bin"; }
    done
}

# import_godot_project FOLDER
import_godot_project() {
    mkdir -p "$1/.godot"
    # Without this, Godot aborts at the end of its first import of a project with an extension.
    echo res://addons/questloom/questloom.gdextension >"$1/.godot/extension_list.cfg"
    "$GODOT" --headless --path "$1" --import
}

# What all the tests share. Cargo would build the library again for any other choice of packages.
test_packages=(--locked --package questloom --package questloom-codegen --package questloom-godot)

build_for_tests() { cargo build --quiet "${test_packages[@]}" --lib --bins --test suite; }
