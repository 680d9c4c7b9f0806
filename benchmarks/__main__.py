"""Print the comparisons as a Markdown table: ``python -m benchmarks [NAME ...] [--trees FOLDER]``."""

import argparse
from functools import partial
from pathlib import Path

from benchmarks import rows

if __name__ == "__main__":
    known = {comparison.__name__: comparison for comparison in rows.ALL}
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(known)}; all by default")
    parser.add_argument("--trees", type=Path, metavar="FOLDER", help="more fault trees, as Open-PSA .xml files")
    arguments = parser.parse_args()
    if arguments.trees and not any(arguments.trees.glob("*.xml")):
        parser.error(f"{arguments.trees} holds no .xml file.")
    known["fault_trees"] = partial(rows.fault_trees, arguments.trees)
    names = arguments.names or list(known)
    if unknown := set(names) - set(known):
        parser.error(f"unknown: {', '.join(unknown)}. Choose from {', '.join(known)}.")
    print("| Work | Ours | Peer | Ratio | Peak memory |\n|:--|--:|:--|:--|--:|")
    for name in names:
        for row in known[name]():
            print("| " + " | ".join(row) + " |", flush=True)
