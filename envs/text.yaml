# Reading, tokenising and annotating text.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - defusedxml=0.7.1
  - langcodes=3.5.1
  - language-data=1.4.0
  - pydantic=2.14.1
  - python-crfsuite=0.9.12
  - pyyaml=6.0.3
  - regex=2026.9.29
  - unidic-lite=1.0.8
  - xopen=2.1.0
  - pip
  # Whatever computes comes as the same wheel as in .venv, so that it rounds the same way.
  - pip:
      - fugashi==1.5.2
      - icu4py==1.2.0
      - ipadic==1.0.0
      - mecab-python3==1.0.12
      - nltk==3.10.4
      - numpy==2.4.6
      - platformdirs==4.15.1
      - rjieba==0.2.2
      - sacremoses==0.2.0
      - scikit-learn==1.9.1
      - scipy==1.17.1
      # conda-forge's 3.8.11 gives other lemmas, such as `hop` for `hoped`, and so other roles.
      - spacy==3.8.21
      - threadpoolctl==3.8.0
