"""Times gmlconf against xmllint, and prints each figure beside its limit.

The exit status is 1 if a limit is missed, and 2 if a verdict is wrong.
"""

from __future__ import annotations

import argparse
import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Callable, Sequence

from measure import MEGABYTE, BenchError, Job, Sample, measure, run_command

FAILS = 1
MEGABYTES_PER_MILLION_IDS = 150
IDS_PER_PARCEL = 2


@dataclass(frozen=True)
class Kind:
    """A kind of input of bench/generate.c, and the rule that its planted fault breaks."""

    name: str
    things: str
    rule: str
    schema: str = "cadastre.xsd"
    status: int = 0
    planted_status: int = FAILS


PARCELS = Kind("parcels", "parcels", "ring-self-intersection")
JAGGED = Kind("jagged", "jagged parcels", "ring-self-intersection")
RING = Kind("ring", "vertices", "ring-self-intersection")
TIN = Kind("tin", "triangles", "tin-breakline-crossed", "terrain.xsd")
BUILDINGS = Kind("buildings", "buildings", "shell-not-closed")
POSITIONS = Kind("positions", "positions", "lr-distance-range", "routes.xsd", planted_status=0)
LINKS = Kind("links", "links", "xlink-dangling")
FAULTS = Kind("faults", "faulty parcels", "ring-self-intersection", status=FAILS)


@dataclass
class Bench:
    program: str
    folder: Path
    catalog: str
    runs: int
    scale: float
    missed: int = 0

    def scaled(self, count: int) -> int:
        return max(10, round(count * self.scale))

    def generator(self, kind: Kind, count: int, *flags: str) -> list[str]:
        return [str(self.folder / "generate"), kind.name, str(count), *flags]

    def input(self, kind: Kind, count: int) -> str:
        """The name of the input, which is written unless an earlier run left it."""
        path = self.folder / f"{kind.name}-{count}.gml"
        if not path.exists() or path.stat().st_mtime < (self.folder / "generate").stat().st_mtime:
            draft = path.with_suffix(".part")
            with draft.open("wb") as output:
                subprocess.run(self.generator(kind, count), stdout=output, check=True)
            draft.replace(path)
        return path.name

    def ours(self, kind: Kind, count: int) -> Job:
        name = self.input(kind, count)
        megabytes = (self.folder / name).stat().st_size / MEGABYTE
        label = f"gmlconf, {count:,} ({megabytes:.3g} MB)"
        return Job(label, [[self.program, "check", name]], kind.status)

    def find_planted_fault(self, kind: Kind, count: int) -> None:
        """There must be just the planted faults, the last of them in the last feature."""
        command = [self.program, "check", "--format", "json", "--max-findings", "0", "-"]
        job = Job("", [command], kind.planted_status, self.generator(kind, count, "--fault"))
        document = json.loads(run_command(job, command, self.folder)[1])["documents"][0]
        wanted = {kind.rule: count if kind is FAULTS else 1}
        if document["counts"] != wanted or document["findings"][-1].get("feature") != f"f{count}":
            raise BenchError(f"wanted {wanted}, the last in f{count}; got {document['counts']}")
        print(f"  found in the last feature: {kind.rule}")

    def judge(self, what: str, value: float, limit: float) -> None:
        """Limits hold for the full sizes: on smaller inputs start-up time would decide."""
        verdict = "not judged at this scale"
        if self.scale == 1:
            verdict = "met" if value <= limit else "MISSED"
            self.missed += value > limit
        print(f"  {what:<42}{value:9.3f}   limit {limit:g}: {verdict}")

    def measure(self, *jobs: Job, runs: int = 0) -> list[Sample]:
        return measure(jobs, runs or self.runs, self.folder)


def peers(bench: Bench, kind: Kind, names: Sequence[str]) -> list[Job]:
    """The peer, its fastest mode, and the floor that parsing alone sets."""
    modes = {
        "xmllint --stream --schema": ["--stream", "--schema", kind.schema],
        "xmllint --sax --schema": ["--sax", "--schema", kind.schema],
        "xmllint --sax (bare parse)": ["--sax"],
    }
    xmllint = ["xmllint", "--nonet", "--noout"]
    return [
        Job(label, [[*xmllint, *flags, name] for name in names], catalog=bench.catalog)
        for label, flags in modes.items()
    ]


def compare(bench: Bench, ours: Sample, others: Sequence[Sample], limit: float) -> None:
    stream, sax, bare = others
    bench.judge("wall time / the peer's", ours.wall / stream.wall, limit)
    print(f"  {'wall time / that of --sax --schema':<42}{ours.wall / sax.wall:9.3f}")
    print(f"  {'wall time / that of the bare parse':<42}{ours.wall / bare.wall:9.3f}")


def against_peer(kind: Kind, full_count: int, bench: Bench) -> None:
    count = bench.scaled(full_count)
    print(f"{count:,} {kind.things}")
    bench.find_planted_fault(kind, count)
    jobs = [bench.ours(kind, count), *peers(bench, kind, [bench.input(kind, count)])]
    ours, *others = bench.measure(*jobs)
    compare(bench, ours, others, 1.0)


def one_parcel(bench: Bench) -> None:
    print("One parcel, start to finish")
    bench.find_planted_fault(PARCELS, 1)
    jobs = [bench.ours(PARCELS, 1), *peers(bench, PARCELS, [bench.input(PARCELS, 1)])]
    ours, *others = bench.measure(*jobs, runs=bench.runs * 5)
    compare(bench, ours, others, 2.0)


def many_files(bench: Bench) -> None:
    """The files lie beside the schema, so that all name the same one."""
    names = [f"file-{number}.gml" for number in range(bench.scaled(1000))]
    print(f"{len(names):,} files of ten parcels")
    for name in names:
        shutil.copy(bench.folder / bench.input(PARCELS, 10), bench.folder / name)
    with (bench.folder / "file-fault.gml").open("wb") as output:
        subprocess.run(bench.generator(PARCELS, 10, "--fault"), stdout=output, check=True)
    command = [bench.program, "check", "--format", "json", *names[1:], "file-fault.gml"]
    report = json.loads(run_command(Job("", [command], FAILS), command, bench.folder)[1])
    counts = [document["counts"] for document in report["documents"]]
    if counts != [{}] * (len(names) - 1) + [{PARCELS.rule: 1}]:
        raise BenchError(f"wanted one {PARCELS.rule}, in the last file")
    print(f"  found in the last file: {PARCELS.rule}")
    at_once = Job("gmlconf, all in one call", [[bench.program, "check", *names]])
    ours, *others = bench.measure(at_once, *peers(bench, PARCELS, names), runs=min(bench.runs, 3))
    compare(bench, ours, others, 0.02)
    for name in [*names, "file-fault.gml"]:
        (bench.folder / name).unlink()


def ten_times_the_parcels(bench: Bench) -> None:
    count = bench.scaled(100_000)
    print(f"Ten times the parcels, each with {IDS_PER_PARCEL} ids")
    bench.find_planted_fault(PARCELS, count * 10)
    sizes = [count, count * 10 // IDS_PER_PARCEL, count * 10]
    small, middle, large = bench.measure(*(bench.ours(PARCELS, size) for size in sizes))
    bench.judge("wall time at ten times the size", large.wall / small.wall, 11.5)
    bench.judge(f"MB at {count * 10:,} ids", middle.megabytes, MEGABYTES_PER_MILLION_IDS)


def one_ring(bench: Bench) -> None:
    count = bench.scaled(160_000)
    print(f"One ring of {count:,} and of {count * 10:,} vertices")
    bench.find_planted_fault(RING, count * 10)
    small, large = bench.measure(bench.ours(RING, count), bench.ours(RING, count * 10))
    bench.judge("wall time at ten times the size", large.wall / small.wall, 13)
    bench.judge("MB", large.megabytes, 400)


def hard_input(kind: Kind, full_count: int, bench: Bench) -> None:
    tenth = bench.scaled(full_count // 10)
    count = tenth * 10
    print(f"{count:,} {kind.things}, and a tenth of them")
    bench.find_planted_fault(kind, count)
    jobs = [bench.ours(kind, count), *peers(bench, kind, [bench.input(kind, count)])]
    small, ours, *others = bench.measure(bench.ours(kind, tenth), *jobs)
    compare(bench, ours, others, 3.0)
    bench.judge("wall time at ten times the size", ours.wall / small.wall, 13)


def stream(bench: Bench) -> None:
    count = bench.scaled(400_000)
    print(f"{count:,} {JAGGED.things} from a pipe ({2 * bench.scale:g} GB)")
    bench.find_planted_fault(JAGGED, count)
    job = Job("gmlconf", [[bench.program, "check", "-"]], 0, bench.generator(JAGGED, count))
    (ours,) = bench.measure(job, runs=1)
    bench.judge(f"MB at {count * IDS_PER_PARCEL:,} ids", ours.megabytes, MEGABYTES_PER_MILLION_IDS)


ROWS: dict[str, Callable[[Bench], None]] = {
    "parcels": partial(against_peer, PARCELS, 100_000),
    "jagged": partial(against_peer, JAGGED, 15_000),
    "one": one_parcel,
    "files": many_files,
    "tenfold": ten_times_the_parcels,
    "ring": one_ring,
    "tin": partial(hard_input, TIN, 1_000_000),
    "buildings": partial(hard_input, BUILDINGS, 25_000),
    "positions": partial(hard_input, POSITIONS, 100_000),
    "links": partial(hard_input, LINKS, 1_000_000),
    "faults": partial(hard_input, FAULTS, 100_000),
    "stream": stream,
}


def write_catalog(grammar: Path, path: Path) -> None:
    """A catalog that serves each official address from the folder of its host in `grammar`."""
    entries = "".join(
        f'  <rewriteURI uriStartString="http://{host.name}/" rewritePrefix="{host.as_uri()}/"/>\n'
        for host in sorted(grammar.resolve().iterdir())
        if host.is_dir()
    )
    path.write_text(
        f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\n{entries}</catalog>\n'
    )


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help="default all: " + " ".join(ROWS))
    parser.add_argument("--program", type=Path, required=True)
    parser.add_argument("--folder", type=Path, required=True, help="with the tools and schemas")
    schemas = parser.add_mutually_exclusive_group(required=True)
    schemas.add_argument("--grammar", type=Path, help="the built-in grammar as XSD, for the peer")
    schemas.add_argument("--catalog", type=Path, help="a catalog of OGC's schemas, for both")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--scale", type=float, default=1)
    arguments = parser.parse_args()
    if unknown := [row for row in arguments.rows if row not in ROWS]:
        parser.error(f"no row {unknown[0]}; the rows are {' '.join(ROWS)}")
    if arguments.runs < 1 or arguments.scale <= 0:
        parser.error("--runs and --scale must be positive")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    folder = arguments.folder.resolve()
    catalog = (arguments.catalog or folder / "catalog.xml").resolve()
    program = str(arguments.program.resolve())
    bench = Bench(program, folder, str(catalog), arguments.runs, arguments.scale)
    try:
        if arguments.grammar:
            write_catalog(arguments.grammar, catalog)
        os.environ["XML_CATALOG_FILES"] = bench.catalog if arguments.catalog else ""
        os.environ["GMLCONF_STORE"] = str(folder / "empty-store")
        print(f"{len(os.sched_getaffinity(0))} cores; medians of {bench.runs} runs, in turns")
        for row in arguments.rows or ROWS:
            print(f"\n{row}: ", end="")
            ROWS[row](bench)
            sys.stdout.flush()
    except (BenchError, OSError, subprocess.CalledProcessError) as error:
        print(f"bench: {error}", file=sys.stderr)
        return 2
    if bench.missed:
        print(f"\nlimits missed: {bench.missed}")
    return 1 if bench.missed else 0


if __name__ == "__main__":
    sys.exit(main())
