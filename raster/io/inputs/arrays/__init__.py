"""Arrays in netCDF, HDF5, Zarr and MATLAB files: their axes, their bands and their position."""
