channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - backports.zstd==1.9.0
      - fugashi==1.5.2
      - ipadic==1.0.0
      - mecab-python3==1.0.12
      - nltk==3.10.4
      - numpy==2.4.6
      - pydantic==2.14.4
      - PyYAML==6.0.5
      - regex==2026.12.10
      - rjieba==0.2.2
      - sacremoses==0.2.0
      - spacy==3.8.21
      - unidic-lite==1.0.8
