#!/usr/bin/env python3
"""Runs the firmware's tests, and lists the instructions of each image that none of them ran."""
import json
import os
import shutil
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import images

LEAST_SHARE_OF_THE_KIT = 0.98


def list_tests() -> list[str]:
    tests = []
    suite = ""
    listing = subprocess.check_output([images.IMAGE_TESTS, "--gtest_list_tests"], text=True)
    for line in listing.splitlines():
        if line.startswith(" "):
            tests.append(suite + line.split()[0])
        else:
            suite = line.split()[0]
    return tests


def run(test: str) -> float:
    folder = images.folder_of(test)
    folder.mkdir(parents=True)
    began = time.monotonic()
    outcome = subprocess.run([images.IMAGE_TESTS, f"--gtest_filter={test}"], capture_output=True,
                             text=True, env={**os.environ, "SWEEPER_COVERAGE": str(folder)})
    if outcome.returncode != 0:
        sys.exit(f"{outcome.stdout}{test} has failed")
    return time.monotonic() - began


def report(image: str, tests: list[str]) -> float:
    flash = images.flash_of(image)
    ran = set().union(*(images.addresses_run(test, flash) for test in tests))
    instructions = images.instructions(image)
    missed = Counter(each.place for each in instructions if each.address not in ran)
    share = 1 - missed.total() / len(instructions)
    print(f"{image}: the tests run {share:.1%} of {len(instructions)} instructions")
    for place, count in sorted(missed.items()):
        print(f"{count:8} never run in {place}")
    return share


def main() -> None:
    shutil.rmtree(images.COVERAGE, ignore_errors=True)
    tests = list_tests()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        seconds = dict(zip(tests, pool.map(run, tests)))
    (images.COVERAGE / "seconds.json").write_text(json.dumps(seconds))
    shares = {image: report(image, tests) for image in images.IMAGES}
    if shares["sweeper"] < LEAST_SHARE_OF_THE_KIT:
        sys.exit(f"The tests must run {LEAST_SHARE_OF_THE_KIT:.0%} of the kit's instructions.")


if __name__ == "__main__":
    main()
