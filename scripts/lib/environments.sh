# The tests' Python environments, under .venv. Source it after setup.sh and `find_qgis`.

TEST_PACKAGES=(pytest pytest-xdist hypothesis scikit-learn scikit-image PyWavelets spectral xarray)

# make_environment NAME VENV_OPTION PACKAGE...: quick, if it was made from the same recipe before.
make_environment() {
  local name=$1 option=$2 folder=$root/.venv/$1 recipe
  shift 2
  recipe="$folder $("$QGIS_PYTHON" -VV) $*"
  [[ -f $folder/recipe && $(<"$folder/recipe") == "$recipe" ]] && return
  say "Installing with pip, into .venv/$name: $*"
  "$QGIS_PYTHON" -m venv --clear "$option" "$folder"
  "$folder/bin/python" -m pip install --quiet --disable-pip-version-check --no-warn-conflicts "$@"
  echo "$recipe" >"$folder/recipe"
}

# QGIS's own libraries, with the tools on top. They are held as they are: a second numpy would break GDAL.
make_qgis_environment() {
  local held
  held=$("$QGIS_PYTHON" -c 'import numpy, scipy; print(f"numpy=={numpy.__version__} scipy=={scipy.__version__}")')
  make_environment qgis --system-site-packages $held "${TEST_PACKAGES[@]}" 'dask[distributed]' \
    'ruff==0.17.*' 'mypy==2.4.*' bandit 'setuptools>=61' wheel
}

# The newest libraries, and no GDAL. `no-numba` links to all of them but numba, which saves a download.
make_current_environments() {
  make_environment current --symlinks 'numpy>=2' scipy numba "${TEST_PACKAGES[@]}"
  local bare=$root/.venv/no-numba
  "$QGIS_PYTHON" -m venv --clear --without-pip "$bare"
  find "$root"/.venv/current/lib/python*/site-packages -mindepth 1 -maxdepth 1 \
    ! -name 'numba*' ! -name 'llvmlite*' -exec ln -s {} "$bare"/lib/python*/site-packages \;
}
