"""The steps that train reordering models, and that tune and translate with them."""

from pathlib import Path

from reorderlab.decoding.system import SystemSpec
from reorderlab.encoder.settings import EncoderSettings
from reorderlab.jobs.steps import SEED, TARGET, Step, planned
from reorderlab.models.registry import StoredModel
from reorderlab.neural.settings import NetworkSpec
from reorderlab.systems.manifest import Manifest, NeuralManifest
from reorderlab.systems.settings import Rescoring
from reorderlab.text.side import Side
from reorderlab.tuning.settings import Tuning

_TRUECASER = planned(lambda plan, w: plan.truecaser)


class ExtractLabels(Step):
    model: StoredModel = planned(lambda plan, w: plan.models.as_seen_by(w.model, "labels"))


class EncodeSource(Step):
    encoder: EncoderSettings = planned(lambda plan, w: plan.encoders[w.encoder].fetched())
    seed: int = SEED


class TrainClassifier(Step):
    model: StoredModel = planned(lambda plan, w: plan.models.as_seen_by(w.model, "training"))
    seed: int = SEED


class FillFactors(Step):
    model: tuple[StoredModel, Path] = planned(lambda plan, w: plan.models.trained([w.model])[0])


class PreorderText(Step):
    models: tuple[tuple[StoredModel, Path], ...] = planned(
        lambda plan, w: plan.models.trained(plan.orders[w.order])
    )


class Tune(Step):
    system: SystemSpec = planned(lambda plan, w: plan.systems.spec(w.system))
    settings: Tuning = planned(lambda plan, w: plan.config.tuning_of(w.system).without("runs"))
    seed: int = SEED


class Translate(Step):
    system: SystemSpec = planned(lambda plan, w: plan.systems.spec(w.system))
    shards: int = planned(lambda plan, w: plan.config.evaluation.shards)
    truecaser: Path | None = _TRUECASER


class TranslateNeural(Step):
    network: NetworkSpec = planned(lambda plan, w: plan.networks.spec(w.system, int(w.run)))
    target: Side = TARGET
    truecaser: Path | None = _TRUECASER


class ScoreCandidates(Step):
    first_pass: SystemSpec | None = planned(
        lambda plan, w: plan.systems.spec(w.system) if w.system in plan.systems.tuned else None
    )
    networks: dict[str, NetworkSpec] = planned(
        lambda plan, w: {
            name: plan.networks.spec(name, int(w.run))
            for name in plan.networks.rescorers_of(w.system)
        }
    )
    settings: Rescoring = planned(
        lambda plan, w: plan.systems.translating[w.system].rescoring.without("mbr")
    )
    target: Side = TARGET
    truecaser: Path | None = _TRUECASER


class TuneRescoring(Step):
    tuning: Tuning = planned(
        lambda plan, w: Tuning(objective=plan.config.tuning_of(w.system).objective)
    )
    mbr: int | None = planned(lambda plan, w: plan.systems.translating[w.system].rescoring.mbr)
    target: Side = TARGET
    seed: int = SEED


class ChooseTranslations(Step):
    target: Side = TARGET
    truecaser: Path | None = _TRUECASER


class DescribeSystem(Step):
    manifest: Manifest | NeuralManifest = planned(lambda plan, w: plan.systems.manifest(w.system))
    rescoring: Rescoring = planned(lambda plan, w: plan.systems.translating[w.system].rescoring)
