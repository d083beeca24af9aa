channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - backports.zstd==1.9.0
      - numpy==2.4.6
      - pydantic==2.14.4
      - python-crfsuite==0.9.12
      - PyYAML==6.0.5
      - regex==2026.12.10
      - scikit-learn==1.9.1
      - scipy==1.17.1
      - stanza==1.15.1
      - torch==2.13.0
