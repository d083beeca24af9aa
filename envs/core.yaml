channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - backports.zstd==1.9.0; python_version < "3.14"
      - defusedxml==0.7.1
      - langcodes==3.5.1
      - numpy==2.4.6
      - pydantic==2.14.4
      - PyYAML==6.0.5
      - regex==2026.12.10
