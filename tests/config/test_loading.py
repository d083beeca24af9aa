import json
from importlib.resources import files

import jsonschema
import pytest
import yaml

from reorderlab.base import extras
from reorderlab.base.errors import UserError
from reorderlab.config.loading import load_experiment
from reorderlab.config.reference import json_schema, reference_page
from reorderlab.jobs.launcher import workflow_folder
from reorderlab.jobs.plan import Plan
from reorderlab.models.registry import OWN_KINDS

EXPERIMENTS = workflow_folder() / "workflow/experiments"
MINIMAL = """\
languages: {source: en, target: no}
corpus:
  train: {source: a, target: b}
  dev: {source: c, target: [d, e]}
  tests:
    2024: {tsv: f}
systems:
  base:
"""


def load(tmp_path, text, overrides=None):
    (tmp_path / "config.yaml").write_text(text)
    return load_experiment([tmp_path / "config.yaml"], overrides)


def test_yaml_surprises_mean_what_people_intend(tmp_path):
    text = (
        MINIMAL.replace("corpus:", "corpus:\n\u00a0 lowercase:\u00a0no\n  max_ratio: 1e1")
        + "models:\n"
    )
    experiment = load(tmp_path, text)
    assert experiment.languages.target == "no"
    assert (experiment.corpus.lowercase, experiment.corpus.max_ratio) == (False, 10)
    assert list(experiment.corpus.parts) == ["train", "dev", "test-2024"]


def test_command_line_values_arrive_as_strings(tmp_path):
    overrides = {
        "language_model": {"order": "3"},
        "systems": {"base": {"distortion_limit": "null"}},
    }
    experiment = load(tmp_path, MINIMAL, overrides)
    assert experiment.language_model.order == 3
    assert experiment.systems["base"].distortion_limit is None


def test_a_system_overrides_single_tuning_keys(tmp_path):
    text = MINIMAL + "  quick: {tuning: {runs: 1}}\ntuning: {runs: 5, n_best: 7}\n"
    experiment = load(tmp_path, text)
    assert (experiment.tuning_of("quick").runs, experiment.tuning_of("quick").n_best) == (1, 7)
    assert experiment.tuning_of("base").runs == 5


def test_only_keeps_the_named_systems_and_their_baselines(tmp_path):
    text = MINIMAL + "  a: {baseline: base}\n  b: {baseline: a}\n  c: {baseline: base}\nonly: b"
    assert list(load(tmp_path, text).systems) == ["base", "a", "b"]


def test_only_keeps_the_systems_that_rescore(tmp_path):
    text = MINIMAL + "  n: {decoder: neural}\n  a: {rescore: n}\nonly: a"
    assert list(load(tmp_path, text).systems) == ["n", "a"]


@pytest.mark.parametrize(
    "addition",
    [
        "  n: {decoder: neural}",
        "  n: {decoder: chart, reordering: neural-order}",
        "  n: {reordering: m}\nmodels: {m: {kind: tagging, classifier: neural}}",
    ],
)
def test_without_the_neural_extra_naming_it_says_how_to_install_it(tmp_path, monkeypatch, addition):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    with pytest.raises(UserError, match="make install-neural"):
        Plan(load(tmp_path, MINIMAL + addition)).check()


@pytest.mark.parametrize(
    ("has_extra", "target", "addition", "aligner"),
    [
        (True, "no", "", "combined"),
        (True, "zh-TW", "alignment: {samplers: 1}", "combined"),
        (False, "no", "", "combined"),
        (False, "fil", "", "combined"),
        (True, "se", "", "statistical"),
        (True, "hi-Latn", "", "statistical"),
        (True, "no", "alignment: {aligner: statistical}", "statistical"),
        (False, "se", "alignment: {aligner: combined}", "combined"),
    ],
)
def test_the_default_aligner_follows_from_the_config_alone_and_is_recorded(
    tmp_path, monkeypatch, has_extra, target, addition, aligner
):
    monkeypatch.setattr(extras, "find_spec", lambda name: has_extra)
    experiment = load(tmp_path, MINIMAL.replace("target: no", f"target: {target}") + addition)
    assert Plan(experiment).resolved_config["alignment"]["aligner"] == aligner


@pytest.mark.parametrize(
    ("names", "count"),
    [
        ("liu", 12),
        ("feng", 6),
        ("li", 21),
        ("setiawan", 12),
        ("setiawan setiawan.parts", 5),
        ("kazemi kazemi.farsi", 13),
        ("kazemi kazemi.chinese", 4),
        ("kyoto-tenth kyoto-tenth.compare", 14),
    ],
)
def test_each_papers_config_has_the_systems_of_its_tables(names, count):
    assert len(load_experiment([EXPERIMENTS / f"{n}.yaml" for n in names.split()]).systems) == count


def test_the_comparison_has_every_model_in_both_decoders():
    systems = load_experiment([EXPERIMENTS / "compare.yaml"]).systems
    alone = {(s.decoder, *set(s.reordering) - {"lexicalized"}) for s in systems.values()}
    kinds = OWN_KINDS.keys() - {"neural-order"}  # which needs an extra, and is in neural.yaml
    assert alone >= {(decoder, kind) for decoder in ("phrase", "chart") for kind in kinds}


@pytest.mark.parametrize(
    ("addition", "message"),
    [
        ("only: bse", "`only`: no system `bse`. Did you mean `base`?"),
        ("  b: {preorder: taging}", "`systems.b.preorder`: no model `taging`. Did you mean"),
        ("  b: {preorder: tagging, reordering: constituent}", "Move it to `preorder`"),
        ("  b: {translations: out, beam: 5}", "`beam` would not be used"),
        ("  b: {translations: {2042: out}}", "no test set `2042`. Did you mean `2024`?"),
        ("  b: {translations: {}}", "give as many files for each of 2024"),
        ("  b: {preorder: o}\nmodels: {o: {kind: tagging, oracle: true}}", "an oracle cannot"),
        ("models: {o: {kind: syntax-match, oracle: true}}", "`models.o.oracle`: should be False"),
        ("sede: 2", "unknown key `sede`. Did you mean `seed`?"),
        (
            "  b: {distortion: 3}",
            "`systems.b`: unknown key `distortion`. Did you mean `distortion_limit`?",
        ),
        ("  b: {reordering: [taging]}", "no model `taging`. Did you mean `tagging`?"),
        ("  b: {reordering: [tagging, tagging]}", "list `tagging` only once"),
        ("  b: {baseline: bass}", "no other system `bass`. Did you mean `base`?"),
        ("  b: {decoder: chart, reordering: lexicalized}", "works only in the phrase decoder"),
        ("  b: {decoder: chart, distortion_limit: 6}", "a setting of the phrase decoder"),
        (
            "  b: {reordering: m}\nmodels: {m: {kind: dependency-pair, features: both}}",
            "`annotation.wordnet`",
        ),
        ("  b: {span_limit: 6}", "`span_limit` is a setting of the chart or string-to-dependency"),
        ("  b: {decoder: chart, ill_formed_rules: drop}", "of the string-to-dependency decoder"),
        ("  b: {provenance: true}", "`corpus.train.genres`: `b` has `provenance`"),
        ("  b: {rescore: base}", "`base` is not a neural system without a `rescore`"),
        ("  b: {rescoring: {mbr: 8}}", "`rescoring` would not be used"),
        ("  b: {decoder: neural, reordering: tagging}", "`reordering` is a setting of the phrase"),
        ("  b: {decoder: neural, model: m, runs: 2}", "`runs` would not be used"),
        ("  b: {decoder: neural, network: {width: 30}}", "a multiple of twice"),
        ("target_annotation: {conllu: a}", "Set `parser: given`"),
        ("target_annotation: {parser: given}", "needs either `conllu` or `trees`"),
        ("  b: {encoding: gbk}", "`encoding` belongs to `translations`"),
        ("  b: {decoder: chrat}", "no `decoder` called `chrat`. Did you mean `chart`?"),
        ("  b: {reordering: [lexicalized, lexicalized]}", "list `lexicalized` only once"),
        ("  b: 3", "`systems.b`: expected keys with values"),
        ("  b: {beam: wide}", "`systems.b.beam`: should be a valid integer"),
        ("  '=1+1': {}", "`=1+1` cannot be a name"),
        ("  <script>: {}", "`<script>` cannot be a name"),
        ("  base: {}", "line 9: `base` is given twice"),
        ("\tb: {}", "Indent with spaces"),
        ("models: {m: {kind: tagging, scor: both}}", "`models.m`: unknown key `scor`"),
        ("models: {m: {kind: word-pair, coherence_weight: 1}}", "unknown key `coherence_weight`"),
        ("models: {m: {threshold: 2}}", "say what `kind`"),
        ("language_model: {encoding: klingon}", "unknown encoding `klingon`"),
    ],
)
def test_a_mistake_gets_one_line_with_its_key(tmp_path, addition, message):
    with pytest.raises(UserError) as raised:
        load(tmp_path, f"{MINIMAL}{addition}\n")
    assert message in str(raised.value)
    assert "\n" not in str(raised.value)


@pytest.mark.parametrize(
    ("annotation", "features"), [("{}", "surface"), ("{wordnet: nltk}", "both")]
)
def test_the_bare_dependency_pair_uses_synsets_only_with_a_wordnet(tmp_path, annotation, features):
    text = f"{MINIMAL}  b: {{reordering: dependency-pair}}\nannotation: {annotation}\n"
    assert load(tmp_path, text).used_models["dependency-pair"].features == features


def test_a_missing_key_is_named(tmp_path):
    with pytest.raises(UserError, match=r"`corpus\.dev`: this key is required"):
        load(tmp_path, MINIMAL.replace("  dev: {source: c, target: [d, e]}\n", ""))


@pytest.mark.parametrize(
    "path",
    [
        workflow_folder() / "config.yaml",
        files("reorderlab.config") / "template.yaml",
        # One with two endings only adds to another.
        *(p for p in sorted(EXPERIMENTS.glob("*.yaml")) if len(p.suffixes) == 1),
    ],
)
def test_the_shipped_configs_load_and_fit_the_schema(path):
    assert load_experiment([path]).used_models
    config, schema = yaml.safe_load(path.read_text()), json.loads(json_schema())
    jsonschema.validate(config, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(config | {"sede": 1}, schema)


def test_the_reference_and_the_schema_are_current():
    root = workflow_folder()
    assert (root / "docs/config.md").read_text() == "\n".join(reference_page()) + "\n"
    assert (root / "workflow/config.schema.json").read_text() == json_schema() + "\n"
