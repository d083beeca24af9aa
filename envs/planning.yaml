# What the Snakefile imports, and the tools that build the core.
# Snakemake loads these into its own process, whose C++ library can be too old for conda-forge's
# builds. So the packages that are written in C++ come as wheels.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - cmake>=3.26
  - cxx-compiler=1.11.0
  - defusedxml=0.7.1
  - langcodes=3.5.1
  - ninja
  - pydantic=2.14.1
  - pyyaml=6.0.3
  - regex=2026.9.29
  - xopen=2.1.0
  - pip
  - pip:
      - filelock==4.6.1
      - nanobind==3.1.0
      - numpy==2.4.6
      - platformdirs==4.15.1
      - python-crfsuite==0.9.12
      - scikit_build_core==1.2.0
