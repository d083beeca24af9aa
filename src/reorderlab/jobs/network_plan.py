"""Which networks an experiment trains, and which of them each system uses."""

from pathlib import Path

from reorderlab.base.digests import short_digest
from reorderlab.config.experiment import ExperimentConfig
from reorderlab.neural.settings import Network, NetworkSpec
from reorderlab.systems.settings import NeuralSystem

NETWORK = "results/networks/{network}/model.{run}"


class NetworkPlan:
    def __init__(self, experiment: ExperimentConfig) -> None:
        self._experiment = experiment
        self.systems = experiment.systems_of(NeuralSystem)
        self.trained = {_name_of(s): name for name, s in self.systems.items() if not s.model}
        """By the name of each network's folder: a system that has its settings."""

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
            beam=settings.beam,
        )

    def rescorers_of(self, system: str) -> list[str]:
        """A neural first pass scores the other networks' candidates too."""
        own = [system] if system in self.systems else []
        return [*own, *self._experiment.systems[system].needs.rescore]

    def settings_of(self, network: str) -> Network:
        return self.systems[self.trained[network]].network


def _name_of(system: NeuralSystem) -> str:
    """By its settings alone, so that systems share a network, and keep it when they are renamed."""
    settings = system.model_dump_json(include={"network", "preorder"})
    return f"{system.network.direction}-{short_digest(settings.encode())[:8]}"
