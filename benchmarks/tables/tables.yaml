# The docs' tables, for `python -m benchmarks.tables`. `KINDS` in pages.py names the class
# that describes each kind's keys.

neural-gains:
  kind: gains
  rows:
    - {experiment: liu, paper: Liu et al. 2010, published: "+1.41", baseline: distance, systems: &neural {Our gain with the neural classifier: neural}}
    - {experiment: feng, paper: Feng and Ney 2012, published: "+0.98", baseline: distance, systems: *neural}
    - {experiment: li, paper: Li et al. 2014, published: "+1.4", baseline: hiero, systems: {Our gain with the neural classifier: hiero+neural}}
    - {experiment: kazemi.chinese, paper: Kazemi et al. 2017, published: not on Chinese, baseline: hiero, systems: *neural}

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
  columns: *scores
  rows:
    - {system: chart}
    - {system: best, against: chart}
    - {system: best+neural-order, against: best}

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
  columns: [BLEU, RIBES]
  rows:
    - {system: transformer}
    - {system: hybrid}

liu:
  experiment: liu
  columns: &paper [Runs, BLEU, BLEU gain, RIBES gain]
  rows:
    - {system: distance}
    - {system: head-modifier, against: distance, given: {Paper's gain: "+1.41"}}
    - {system: with-words, against: distance}
    - {system: oracle, against: distance}

feng:
  experiment: feng
  columns: *paper
  rows:
    - {system: distance}
    - {system: tagging, against: distance, given: {Paper's gain: "+0.98"}}

setiawan:
  experiment: setiawan
  columns: *paper
  rows:
    - {system: s2d}
    - {system: s2d+model-4, against: s2d, given: {Paper's gain: "+1.9"}}
    - {system: s2d+oracle, against: s2d}

li:
  experiment: li
  columns: [Against, Runs, BLEU, BLEU gain, RIBES gain]
  rows:
    - {system: hiero}
    - {system: hiero+syn+sem, against: hiero, given: {Paper's gain: "+1.4"}}
    - {system: mr08, against: hiero, given: {Paper's gain: "+1.5"}}
    - {system: mr08+syn+sem, against: mr08, given: {Paper's gain: "+1.0"}}
    - {system: mr08+both-oracles, against: mr08, given: {Paper's gain: "+1.6"}}

kazemi-turkish:
  experiment: kazemi
  columns: *paper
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
    - {table: neural-systems, row: transformer, label: "a Transformer"}
    - {table: neural-systems, row: hybrid, label: "the system with the models, rescored by it"}
