# Annotating with Stanza.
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
  - pytorch=2.13.0
  - pyyaml=6.0.3
  - regex=2026.9.29
  - scikit-learn=1.9.1
  - scipy=1.17.1
  - xopen=2.1.0
  - pip
  - pip:
      - platformdirs==4.15.1
      - stanza==1.15.1
