# Word alignment, tables and language models.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - defusedxml=0.7.1
  - langcodes=3.5.1
  - language-data=1.4.0
  - numpy=2.4.6
  - pydantic=2.14.1
  - python-crfsuite=0.9.12
  - pyyaml=6.0.3
  - regex=2026.9.29
  - xopen=2.1.0
  - pip
  - pip:
      - platformdirs==4.15.1
      - sil-thot==3.5.3
