"""Running the commands of the benchmark in turns, and taking their medians."""

from __future__ import annotations

import os
import statistics
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

MEGABYTE = 1e6


class BenchError(Exception):
    """A command did not give the verdict that makes its time worth reporting."""


@dataclass(frozen=True)
class Job:
    """Commands that are timed as one. `feeder` writes their standard input."""

    label: str
    commands: Sequence[Sequence[str]]
    status: int = 0
    feeder: Sequence[str] = ()
    catalog: str = ""


@dataclass(frozen=True)
class Sample:
    wall: float
    cpu: float
    megabytes: float


def run_command(job: Job, command: Sequence[str], folder: Path) -> tuple[Sample, str]:
    """The cost and the output of one command."""
    feeder = subprocess.Popen(job.feeder, stdout=subprocess.PIPE) if job.feeder else None
    with tempfile.TemporaryFile() as output, tempfile.NamedTemporaryFile("r") as figures:
        process = subprocess.Popen(
            [str(folder / "timed"), figures.name, *command],
            cwd=folder,
            env={**os.environ, "XML_CATALOG_FILES": job.catalog} if job.catalog else None,
            stdin=feeder.stdout if feeder else subprocess.DEVNULL,
            stdout=output,
            stderr=output,
        )
        if feeder and feeder.stdout:
            feeder.stdout.close()
        status = process.wait()
        fed = feeder.wait() == 0 if feeder else True
        output.seek(0)
        text = output.read().decode(errors="replace")
        if status != job.status or not fed:
            raise BenchError(
                f"`{' '.join(command[:8])}` ended with status {status},"
                f" where {job.status} is right:\n{text[:2000]}"
            )
        wall, cpu, peak = map(float, figures.read().split())
    return Sample(wall, cpu, peak / MEGABYTE), text


def run_job(job: Job, folder: Path) -> Sample:
    costs = [run_command(job, command, folder)[0] for command in job.commands]
    return Sample(
        sum(cost.wall for cost in costs),
        sum(cost.cpu for cost in costs),
        max(cost.megabytes for cost in costs),
    )


def measure(jobs: Sequence[Job], runs: int, folder: Path) -> list[Sample]:
    """For each job, its median times and its highest peak of memory, which are also printed."""
    turns = [[run_job(job, folder) for job in jobs] for _ in range(runs)]
    results = []
    for job, samples in zip(jobs, zip(*turns)):
        result = Sample(
            statistics.median(sample.wall for sample in samples),
            statistics.median(sample.cpu for sample in samples),
            max(sample.megabytes for sample in samples),
        )
        print(
            f"  {job.label:<42}{result.wall:9.3f} s wall{result.cpu:9.3f} s CPU"
            f"{result.megabytes:7.0f} MB"
        )
        results.append(result)
    return results
