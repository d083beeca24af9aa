# What each part of the string-to-dependency system adds. Give this file after setiawan.yaml.

systems:
  hiero+classes: {decoder: chart, beam: 50, class_model: true, baseline: hiero}
  s2d-without-classes:
    {decoder: string-to-dependency, beam: 50, ill_formed_rules: penalize, baseline: hiero}
  s2d-well-formed: {decoder: string-to-dependency, beam: 50, class_model: true, baseline: s2d}
only: [hiero+classes, s2d-without-classes, s2d-well-formed]
