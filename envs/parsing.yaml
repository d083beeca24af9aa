channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - defusedxml==0.7.1
      - langcodes==3.5.1
      - language_data==1.4.0
      - marisa-trie==1.4.2
      - numpy==2.4.6
      - pydantic==2.14.4
      - python-crfsuite==0.9.12
      - PyYAML==6.0.5
      - regex==2026.12.10
      - scikit-learn==1.9.1
      - scipy==1.17.1
      - spacy==3.8.21
      - xopen==2.1.0
