# The docs' tables, for `python -m benchmarks.tables`. `KINDS` in pages.py names the class
# that describes each kind's keys.

papers:
  kind: gains
  rows:
    - {experiment: liu, paper: Liu et al. 2010, published: "+1.41", baseline: distance, own: head-modifier, neural: neural, oracle: oracle}
    - {experiment: feng, paper: Feng and Ney 2012, published: "+0.98", baseline: distance, own: tagging, neural: neural, oracle: oracle}
    - {experiment: setiawan, paper: Setiawan et al. 2013, published: "+1.9", baseline: s2d, own: s2d+model-4, neural: s2d+neural, oracle: s2d+oracle}
    - {experiment: li, paper: Li et al. 2014, published: "+1.4", baseline: hiero, own: hiero+syn+sem, neural: hiero+neural, oracle: hiero+both-oracles}
    - {experiment: kazemi.chinese, paper: Kazemi et al. 2017, published: "+0.3 on Farsi", baseline: hiero, own: all-surface, neural: neural, oracle: oracle}

classifiers:
  kind: classifiers
  rows:
    - {experiment: liu, paper: head-modifier, neural: neural}
    - {experiment: feng, paper: tagging, neural: neural}
    - {experiment: setiawan, paper: m4, neural: neural}
    - {experiment: li, paper: constituent, neural: syn-neural}
    - {experiment: kazemi.chinese, paper: all-surface, neural: neural}

compare:
  experiment: compare
  columns: &scores [BLEU, BLEU gain, RIBES, RIBES gain]
  rows:
    - {system: chart}
    - {system: chart+all, against: chart}
    - {system: chart+shuffled, against: chart}
    - {system: chart+oracle-constituent, against: chart}
    - {system: chart+oracle-dependency-pair, against: chart}
    - {system: phrase-limit6}
    - {system: phrase-limit6+preorder, against: phrase-limit6}

inputs:
  experiment: inputs
  columns: *scores
  rows:
    - {system: phrase}
    - {system: phrase+syntax, against: phrase}

kyoto-tenth:
  experiment: kyoto-tenth.compare
  columns: *scores
  rows:
    - {system: chart}
    - {system: chart+all, against: chart}

best:
  experiment: best
  columns: &all [BLEU, BLEU gain, RIBES gain, Order errors, Change in order errors]
  rows:
    - {system: chart}
    - {system: best, against: chart}
    - {system: best+neural, against: chart}

kyoto-neural:
  experiment: kyoto-tenth
  columns: *all
  rows:
    - {system: wide}
    - {system: wide+neural, against: wide}

neural-order:
  experiment: neural
  columns: [Against, Runs, BLEU, BLEU gain, RIBES gain]
  rows:
    - {system: chart}
    - {system: chart+words-only, against: chart}
    - {system: chart+neural-order, against: chart+words-only}
    - {system: chart+oracle-order, against: chart}

neural-systems:
  experiment: neural
  columns: [BLEU, RIBES, Order errors]
  rows:
    - {system: transformer}
    - {system: hybrid}

li:
  experiment: li
  columns: [Against, Runs, BLEU, BLEU gain, RIBES gain]
  rows:
    - {system: mr08, against: hiero, given: {Paper's gain: "+1.5"}}
    - {system: mr08+syn+sem, against: mr08, given: {Paper's gain: "+1.0"}}
    - {system: mr08+both-oracles, against: mr08, given: {Paper's gain: "+1.6"}}

kazemi-turkish:
  experiment: kazemi
  columns: [Runs, BLEU, BLEU gain, RIBES gain]
  rows:
    - {system: hiero}
    - {system: all-both, against: hiero, given: {Paper's gain: "−0.1"}}
    - {system: oracle, against: hiero}

example:
  kind: printed
  experiment: config

headline:
  kind: excerpt
  columns: [BLEU, BLEU gain, RIBES gain]
  rows:
    - {table: best, row: chart, label: "hierarchical"}
    - {table: best, row: best, label: "with all five papers' models"}
    - {table: best, row: best+neural, label: "the same with neural classifiers"}
    - {table: neural-systems, row: transformer, label: "a Transformer"}
    - {table: neural-systems, row: hybrid, label: "the hierarchical system with one neural model, rescored by it"}
