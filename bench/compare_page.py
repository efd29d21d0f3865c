"""Races the page of `make web`, in Chromium, against the program, with one thread each.

The page gets twice the time. The jobs are generated, unless files are named: each file is then one
job, and states its own roll.
"""

import argparse
import tempfile
from pathlib import Path
from statistics import mean

from browser import Browser
from nesting_page import NestingPage

from roll_jobs import generated_jobs, result_of, start_nest


def page_utilization(page: NestingPage, file: Path, seconds: int, seed: int) -> float:
    page.open()
    page.set_task("roll")
    page.click("#more summary")
    page.fill("#cores", 1)
    page.fill("[name='--roll']", "")
    page.browser.of("#seconds", f"add(new Option('', {seconds}, true, true))")
    page.browser.value(f"lastSeed = {seed - 1}")
    page.drop(file.resolve())
    page.run()
    return float(page.result()["utilization"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hullpack")
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--seconds", type=int, default=10, help="for the program")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_intermixed_args()
    rows = []
    print(f"{'Utilization, %':28} {'program':>8} {'page':>8}")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        page = NestingPage(Browser(folder / "chromium"), folder / "downloads")
        for file in args.files or generated_jobs(folder):
            command = [args.hullpack, "nest", str(file), "--seed", str(args.seed)]
            native = result_of(start_nest(command, args.seconds))["utilization"]
            rows.append(
                (100 * native, 100 * page_utilization(page, file, 2 * args.seconds, args.seed))
            )
            print(f"{file.stem:28} {rows[-1][0]:8.2f} {rows[-1][1]:8.2f}", flush=True)
        page.browser.close()
    print(f"{'Mean':28}", *(f"{mean(column):8.2f}" for column in zip(*rows, strict=True)))


if __name__ == "__main__":
    main()
