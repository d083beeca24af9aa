"""Which networks an experiment trains, and which of them each system uses."""

from pathlib import Path

from reorderlab.base.digests import short_digest
from reorderlab.base.errors import UserError
from reorderlab.base.extras import require_neural_extra
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.neural.settings import SUBWORDS_ADVICE, Network, NetworkSpec
from reorderlab.systems.settings import NeuralSystem

NETWORK = "results/networks/{network}/model.{run}"


class NetworkPlan:
    def __init__(self, experiment: ExperimentConfig) -> None:
        self._experiment = experiment
        self.systems = experiment.systems_of(NeuralSystem)
        self.trained = {_name_of(s): name for name, s in self.systems.items() if not s.model}
        """A system that has each network's settings, by the name of the network's folder."""

    def check(self) -> None:
        """Raise UserError unless the neural systems have their packages, and their subwords."""
        for name, system in self.systems.items():
            require_neural_extra(f"`systems.{name}`")
            for _, path in system.named_files():
                if path.suffix == ".spm" and path.parent.is_dir() and not path.exists():
                    raise UserError(f"`systems.{name}.model`: {path} is missing. {SUBWORDS_ADVICE}")

    def runs_of(self, system: str) -> int:
        settings = self.systems[system]
        return 1 if settings.model else settings.runs or self._experiment.tuning.runs

    @property
    def training_count(self) -> int:
        return sum(map(self.runs_of, self.trained.values()))

    def spec(self, system: str, run: int) -> NetworkSpec:
        """A system with more runs than this one takes its networks in turn."""
        settings, run = self.systems[system], (run - 1) % self.runs_of(system) + 1
        return NetworkSpec(
            folder=settings.model or Path(NETWORK.format(network=_name_of(settings), run=run)),
            plain_text=bool(settings.model),
            backwards=settings.network.direction == "right-to-left",
            source_prefix=settings.source_prefix,
            target_prefix=settings.target_prefix,
            beam=settings.beam,
        )

    def rescorers_of(self, system: str) -> list[str]:
        """A neural first pass scores the other networks' candidates too."""
        own = [system] if system in self.systems else []
        return [*own, *self._experiment.systems[system].needs.rescore]

    def settings_of(self, network: str) -> Network:
        return self.systems[self.trained[network]].network


def _name_of(system: NeuralSystem) -> str:
    """Name a network by its settings, so that systems share it, and keep it when renamed."""
    settings = system.model_dump_json(include={"network", "preorder"})
    return f"{system.network.direction}-{short_digest(settings.encode())[:8]}"
