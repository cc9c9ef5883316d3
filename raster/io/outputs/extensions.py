"""Which format an output's name asks for. Importing this needs no GDAL."""

# QGIS's own table would give .img to Erdas and .dat to ZMap. A name with no extension is ENVI too.
DRIVERS = {
    "tif": "GTiff",
    "tiff": "GTiff",
    "img": "ENVI",
    "dat": "ENVI",
    "bsq": "ENVI",
    "bil": "ENVI",
    "bip": "ENVI",
}
