#!/usr/bin/env python3
"""Puts faults into a copy of the firmware, one at a time, and says which of them no test notices.

Run coverage.py first: it says which tests reach each line, and how long they take.
"""
import argparse
import os
import shlex
import shutil
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from queue import SimpleQueue

import images
import mutants
from images import BUILD, ROOT
from mutants import Mutant

LEAST_SHARE_KILLED = 0.9
SECONDS_FOR_A_HANG = 120


def succeeds(*command: str | Path, seconds: float | None = None, **env: str) -> bool:
    try:
        return subprocess.run(command, cwd=BUILD, env={**os.environ, **env}, timeout=seconds,
                              capture_output=True).returncode == 0
    except subprocess.TimeoutExpired:
        return False


class Reach:
    """Which images have code from each file, and which tests run each file and line."""

    def __init__(self) -> None:
        self.seconds = images.seconds_by_test()
        self.images: dict[str, set[str]] = defaultdict(set)
        self.tests: dict[str, set[str]] = defaultdict(set)
        for image in images.IMAGES:
            flash = images.flash_of(image)
            places = {each.address: each.place for each in images.instructions(image)}
            for place in places.values():
                self.images[place.split(":")[0]].add(image)
            for test in self.seconds:
                for address in images.addresses_run(test, flash) & places.keys():
                    self.tests[places[address]].add(test)
                    self.tests[places[address].split(":")[0]].add(test)

    def tests_for(self, mutant: Mutant) -> list[str]:
        """Those that run the line, quickest first."""
        tests = self.tests[f"{mutant.file}:{mutant.line}"]
        if not tests:  # The compiler has put its code down to another line.
            tests = self.tests[mutant.file]

        # A test with many parameters has its first turn before any other has its second.
        turns: dict[str, int] = defaultdict(int)
        order = []
        for test in sorted(tests, key=lambda test: (self.seconds[test], test)):
            family = test.rsplit("/", 1)[0]
            order.append((self.seconds[test] * 4 ** min(turns[family], 3), test))
            turns[family] += 1
        return [test for _, test in sorted(order)]


class Workshop:
    """A copy of the firmware's source, with a build of its own."""

    def __init__(self, folder: Path) -> None:
        shutil.rmtree(folder, ignore_errors=True)
        self.source = folder / "source"
        self.build = folder / "build"
        self.images = folder / "images"
        for name in ("firmware", "hal", "portable", "protocol", "toolchain"):
            shutil.copytree(ROOT / name, self.source / name)
        shutil.copy(ROOT / "CMakeLists.txt", self.source)
        self.images.mkdir()
        for name in ("from-one", "shuffled", "on-pb4", "pins"):
            (self.images / name).symlink_to(BUILD / name)
        subprocess.run(["cmake", "-G", "Ninja", "-S", self.source, "-B", self.build, "--toolchain",
                        self.source / "toolchain/avr.cmake"], check=True, capture_output=True)

    def make_images(self, names: set[str]) -> bool:
        """False if the mutant does not build, or gives the very same images."""
        if not succeeds("cmake", "--build", self.build, "--parallel", "1", "--target",
                        *(f"{name}_hex" for name in names)):
            return False
        for name in images.IMAGES:
            for suffix in (".hex", ".elf"):
                shutil.copy((self.build if name in names else BUILD) / (name + suffix), self.images)
        return any(flash_differs(self.images / f"{name}.hex") for name in names)

    def passes_unit_tests(self, mutant: Mutant) -> bool:
        """They are linked again with the mutant's object ahead of the real one."""
        link = subprocess.check_output(["ninja", "-t", "commands", "unit_tests"], cwd=BUILD,
                                       text=True).splitlines()[-1]
        if f"/{Path(mutant.file).name}.o" not in link and not (
                mutant.file.startswith("protocol/") and mutant.file.endswith(".cpp")):
            return True
        compiler, *arguments = shlex.split(link.split(" && ")[1])
        program = self.build / "unit_tests"
        arguments[arguments.index("-o") + 1] = str(program)
        subprocess.run([compiler, "-std=c++20", f"-I{self.source}", self.source / mutant.file,
                        "-Wl,--allow-multiple-definition", *arguments], cwd=BUILD, check=True)
        return succeeds(program, "--gtest_fail_fast", seconds=SECONDS_FOR_A_HANG,
                        RC_PARAMS="seed=1")

    def killer_of(self, mutant: Mutant, reach: Reach) -> str | None:
        """A test that fails, or "" if none does. None if it is no mutant."""
        file = self.source / mutant.file
        file.write_text(mutant.source())
        try:
            names = reach.images[mutant.file]
            if not names or not self.make_images(names):
                return None
            if not self.passes_unit_tests(mutant):
                return "a unit test"
            return next((test for test in reach.tests_for(mutant) if not succeeds(
                images.IMAGE_TESTS, f"--gtest_filter={test}", SWEEPER_IMAGES=str(self.images),
                seconds=SECONDS_FOR_A_HANG)), "")
        finally:
            file.write_bytes((ROOT / mutant.file).read_bytes())


def flash_differs(hex_file: Path) -> bool:
    return hex_file.read_bytes() != (BUILD / hex_file.name).read_bytes()


def count_survivors(candidates: Iterator[Mutant], count: int, reach: Reach,
                    workshops: "SimpleQueue[Workshop]") -> int:
    def survives(_: int) -> bool:
        workshop = workshops.get()
        try:
            for mutant in candidates:
                killer = workshop.killer_of(mutant, reach)
                if killer is not None:
                    print(f"killed by {killer}:" if killer else "SURVIVED:", mutant, flush=True)
                    return not killer
            sys.exit("Too few of the mutants build and change an image.")
        finally:
            workshops.put(workshop)

    with ThreadPoolExecutor(workshops.qsize()) as pool:
        return sum(pool.map(survives, range(count)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=60, help="the size of the sample")
    options = parser.parse_args()

    reach = Reach()
    workshops: SimpleQueue[Workshop] = SimpleQueue()
    for number in range(os.cpu_count() or 1):
        workshops.put(Workshop(ROOT / f"build/mutants/{number}"))
    chosen = mutants.chosen()
    sample = mutants.shuffled(options.seed)
    missed = count_survivors(iter(chosen), len(chosen), reach, workshops)
    survivors = count_survivors(iter(sample), options.count, reach, workshops)
    print(f"{len(chosen) - missed} of {len(chosen)} chosen mutants were killed, "
          f"and {options.count - survivors} of a sample of {options.count}.")
    if missed or options.count - survivors < LEAST_SHARE_KILLED * options.count:
        sys.exit(f"All of the chosen must be, and {LEAST_SHARE_KILLED:.0%} of the sample.")


if __name__ == "__main__":
    main()
