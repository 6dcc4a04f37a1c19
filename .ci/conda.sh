# Source this for conda_env, which gives programs from conda-forge where Debian's are too old.

# conda_env NAME PACKAGE...
# Prints the folder of an environment that holds the packages, and makes it on first use:
#   node=$(conda_env node nodejs=26.1)
#   PATH="$node/bin:$PATH" npm test
conda_env() (
  name=$1
  shift
  cache=${XDG_CACHE_HOME:-$HOME/.cache}/slotwave/conda
  prefix=$cache/$name-$(printf '%s\n' "$@" | sha256sum | cut -c1-12)
  mkdir -p "$cache" || exit
  exec 9>"$prefix.lock"
  flock 9 || exit

  if [ ! -e "$prefix/.complete" ]; then
    if ! installer=$(type -P micromamba || type -P mamba || type -P conda); then
      echo "This needs $* from conda-forge. Install micromamba, mamba or conda, and run it again." >&2
      exit 1
    fi
    rm -rf "$prefix"
    "$installer" create --yes --quiet --prefix "$prefix" \
      --override-channels --channel conda-forge "$@" >&2 || exit
    touch "$prefix/.complete"
  fi
  echo "$prefix"
)

# Prints the folder of the environment in which python/ is checked, tested and built.
python_env() {
  conda_env python python=3.11 numpy=2.4 pandas gymnasium tqdm pytest pip flit-core \
    ruff=0.16 mypy=2.3 pandas-stubs types-tqdm
}
