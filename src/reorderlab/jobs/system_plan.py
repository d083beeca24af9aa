"""What each system is made of, and where its files are."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from reorderlab.decoding.system import SystemSpec
from reorderlab.evaluation.stored import StoredSystem
from reorderlab.systems.manifest import Manifest, NeuralManifest
from reorderlab.systems.settings import StatisticalSystem, TranslatingSystem

if TYPE_CHECKING:
    from reorderlab.jobs.plan import Plan

LANGUAGE_MODEL = "results/language_model/model.bin"
AUXILIARY_MODELS = {
    "class_model": "results/class_model",
    "dependency_model": "results/dependency_model",
    "provenance": "results/tables/provenance.bin",
}


class SystemPlan:
    def __init__(self, plan: "Plan") -> None:
        self._plan, self._config = plan, plan.config
        self.translating = {
            name: s for name, s in plan.config.systems.items() if isinstance(s, TranslatingSystem)
        }
        self.tuned = plan.config.systems_of(StatisticalSystem)

    def runs(self, name: str) -> range:
        if given := self._config.given_translations(name):
            return range(1, len(next(iter(given.values()))) + 1)
        if name in self.tuned:
            return range(1, self._config.tuning_of(name).runs + 1)
        return range(1, self._plan.networks.runs_of(name) + 1)

    def preordered_folder(self, name: str) -> str | None:
        order = "+".join(self._config.systems[name].needs.preorder)
        return f"results/preordered/{order}" if order else None

    def spec(self, name: str) -> SystemSpec:
        needs = self.tuned[name].needs
        extra: dict[str, Any] = {model: AUXILIARY_MODELS[model] for model in needs.auxiliary}
        return SystemSpec(
            search=self.tuned[name].search,
            models=tuple(self._config.models_of(name).items()),
            target=self._config.side("target"),
            table=Path(self.preordered_folder(name) or "results/tables", str(needs.table)),
            language_model=Path(LANGUAGE_MODEL),
            **extra,
        )

    def weights(self, name: str) -> tuple[Path, ...]:
        return self._of_tuning_runs(name, "weights.{}.json")

    def manifest(self, name: str) -> Manifest | NeuralManifest:
        """A system's record. The second pass and the digests are added when their files exist."""
        plan, needs = self._plan, self._config.systems[name].needs
        models = self._config.all_models_of(name).values()
        layers = {layer for model in models for layer in model.layers()}
        shared: dict[str, Any] = {
            "source": self._config.side("source"),
            "annotator": plan.annotation.annotator(layers) if models else None,
            "preorder": plan.models.trained(needs.preorder),
            "truecaser": plan.truecaser,
        }
        if name not in self.tuned:
            networks = tuple(plan.networks.spec(name, run) for run in self.runs(name))
            return NeuralManifest(target=self._config.side("target"), networks=networks, **shared)
        return Manifest(
            system=self.spec(name),
            classifiers=tuple(folder for _, folder in plan.models.trained(needs.models)),
            weights=self.weights(name),
            aligner=plan.aligner if needs.models else None,
            **shared,
        )

    def tuning_histories(self, name: str) -> tuple[Path, ...]:
        return self._of_tuning_runs(name, "tuning.{}.tsv")

    def translations(self, name: str, test: str) -> dict[str, Path]:
        folder = Path("results/translations", name)
        return {f"{name}/{run}": folder / f"{test}.{run}.txt" for run in self.runs(name)}

    def stored(self, name: str, test: str) -> StoredSystem:
        system, given = (
            self._config.systems[name],
            self.runs(name) if name in self._plan.outside else (),
        )
        return StoredSystem(
            translations=self.translations(name, test),
            measurements=Path(f"results/metrics/{name}/{test}.json"),
            removed=tuple(Path(f"results/checks/{name}/{test}.{run}.json") for run in given),
            baseline=system.baseline,
            is_oracle=self._config.is_oracle(name),
            is_trained=bool(system.needs.parts),
            tuning_histories=self.tuning_histories(name),
        )

    def _of_tuning_runs(self, name: str, file: str) -> tuple[Path, ...]:
        runs = self.runs(name) if name in self.tuned else ()
        return tuple(Path("results/systems", name, file.format(run)) for run in runs)
