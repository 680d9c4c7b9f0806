"""Print the comparisons as a Markdown table: ``python -m benchmarks [NAME ...]``."""

import argparse

from benchmarks import rows

if __name__ == "__main__":
    known = {comparison.__name__: comparison for comparison in rows.ALL}
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(known)}; all by default")
    names = parser.parse_args().names or list(known)
    if unknown := set(names) - set(known):
        parser.error(f"unknown: {', '.join(unknown)}. Choose from {', '.join(known)}.")
    print("| Work | Ours | Peer | Ratio | Peak memory |\n|:--|--:|:--|:--|--:|")
    for name in names:
        for row in known[name]():
            print("| " + " | ".join(row) + " |", flush=True)
