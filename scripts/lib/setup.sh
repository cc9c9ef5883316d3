# Shared by the scripts: installs what is missing, and finds QGIS. Source it from bash.
#
# QGIS_PROCESS and QGIS_PYTHON name qgis_process and QGIS's Python, where they are not found by themselves.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
QGIS_PACKAGES=(qgis python3-qgis qgis-providers gdal-bin python3-gdal python3-scipy python3-numba
  python3-matplotlib libopenblas0-pthread)

say() { printf '==> %s\n' "$*"; }

fail() {
  printf 'Error: %s\n' "$*" >&2
  exit 1
}

# Turn apt's status lines, such as "pmstatus:qgis:42.5:Installing qgis", into a line for every tenth of the work.
show_apt_progress() {
  local line step shown= pattern='^(dl|pm)status:.*:([0-9]+)([.,][0-9]+)?:'
  while IFS= read -r line; do
    [[ $line =~ $pattern ]] || continue
    [[ ${BASH_REMATCH[1]} == dl ]] && step=Downloading || step=Installing
    step+=": $((BASH_REMATCH[2] / 10 * 10))%"
    [[ $step == "$shown" ]] || echo "    $step"
    shown=$step
  done
}

# On Debian and Ubuntu, install those of the named packages that are missing. Elsewhere, do nothing.
install_packages() {
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || return 0
  local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID)); then
    if ! command -v sudo >/dev/null; then
      say "Going on with what is here. For the rest, run as root: apt-get install ${missing[*]}"
      return 0
    fi
    apt=(sudo "${apt[@]}")
  fi
  say "Installing with apt, which can take a few minutes: ${missing[*]}"
  "${apt[@]}" update || say "Some package lists could not be updated."
  "${apt[@]}" install -y --no-install-recommends -o APT::Status-Fd=1 "${missing[@]}" | show_apt_progress ||
    fail "apt could not install ${missing[*]}."
}

# Set QGIS_PROCESS and QGIS_PYTHON, or say what is missing.
find_qgis() {
  local program bundle=/Applications/QGIS*.app/Contents/MacOS
  # Debian 12's qgis_process is a wrapper that fails, so the program behind it comes first.
  for program in "${QGIS_PROCESS:-}" qgis_process.bin qgis_process $bundle/{bin/,}qgis_process ""; do
    command -v "$program" >/dev/null && break
  done
  [[ $program ]] || fail "qgis_process was not found. Install QGIS 3.22 or later, or set QGIS_PROCESS to its path."
  QGIS_PROCESS=$(command -v "$program")
  # The python3 on PATH is often not the one that QGIS uses.
  for program in "${QGIS_PYTHON:-}" "${QGIS_PROCESS%/*}"/python{3,} /usr/bin/python3 python3 ""; do
    "$program" -c 'import osgeo.gdal, numpy, scipy' 2>/dev/null && break
  done
  [[ $program ]] ||
    fail "No Python with GDAL, numpy and scipy was found. Install them for QGIS's Python, or set QGIS_PYTHON to it."
  QGIS_PYTHON=$(command -v "$program")
  export QGIS_PROCESS QGIS_PYTHON
}
