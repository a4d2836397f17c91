"""Running the commands of the benchmark in turns, and taking their medians."""

from __future__ import annotations

import os
import statistics
import subprocess
import tempfile
import time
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


@dataclass(frozen=True)
class Sample:
    wall: float
    cpu: float
    megabytes: float


def run_command(job: Job, command: Sequence[str], folder: Path) -> tuple[float, float, str]:
    """The CPU seconds, peak megabytes and output of one command."""
    feeder = subprocess.Popen(job.feeder, stdout=subprocess.PIPE) if job.feeder else None
    with tempfile.TemporaryFile() as output:
        source = feeder.stdout if feeder else subprocess.DEVNULL
        process = subprocess.Popen(command, cwd=folder, stdin=source, stdout=output, stderr=output)
        if feeder and feeder.stdout:
            feeder.stdout.close()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = output.read().decode(errors="replace")
    fed = feeder.wait() == 0 if feeder else True
    if process.returncode != job.status or not fed:
        raise BenchError(
            f"`{' '.join(command[:8])}` ended with status {process.returncode},"
            f" where {job.status} is right:\n{text[:2000]}"
        )
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / MEGABYTE, text


def run_job(job: Job, folder: Path) -> Sample:
    start = time.perf_counter()
    costs = [run_command(job, command, folder) for command in job.commands]
    wall = time.perf_counter() - start
    return Sample(wall, sum(cost[0] for cost in costs), max(cost[1] for cost in costs))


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
