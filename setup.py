"""What `pyproject.toml` cannot say: the root is the package, and `metadata.txt` has its version."""

import configparser

from setuptools import find_packages, setup

metadata = configparser.ConfigParser()
metadata.read("metadata.txt", encoding="utf-8")
parts = find_packages(include=["algorithms*", "core*", "desktop*", "provider*", "raster*"])

setup(
    version=metadata["general"]["version"],
    package_dir={"hsdenoise": "."},
    packages=["hsdenoise", *(f"hsdenoise.{part}" for part in parts)],
    package_data={
        "hsdenoise": ["metadata.txt", "i18n/*.qm", "README.md", "docs/*.md", "docs/images/*"],
        "hsdenoise.algorithms": ["tasks.json"],
        "hsdenoise.provider": ["icons/*", "models/*"],
    },
    include_package_data=False,
)
