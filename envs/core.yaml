channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - defusedxml==0.7.1
      - langcodes==3.5.1
      - numpy==2.4.6
      - pydantic==2.14.4
      - PyYAML==6.0.5
      - regex==2026.12.10
      - xopen==2.1.0
