"""Fault trees in the Open-PSA format: generated, read and solved."""

import random
import subprocess
from graphlib import TopologicalSorter
from xml.etree import ElementTree

from relibook import LimitError, Structure


def generated(seed, systems=16, trains=4, depth=5):
    """A plant of systems with redundant trains. Each train leans on support systems, which lean on one another."""
    generator, gates, events = random.Random(seed), [], []

    def event():
        events.append(f"e{len(events)}")
        return f'<basic-event name="{events[-1]}"/>'

    def gate(kind, parts):
        name, tag = f"g{len(gates)}", kind.split()[0]
        gates.append(f'<define-gate name="{name}"><{kind}>{"".join(parts)}</{tag}></define-gate>')
        return f'<gate name="{name}"/>'

    def train(supports):
        own = [event() for _ in range(generator.randint(1, 3))] + [gate("and", [event(), event()])]
        return gate("or", own + supports)

    supports = [[] for _ in range(trains)]
    for _ in range(depth):
        for own in supports:
            own.append(train(own[-1:]))
    whole = []
    for index in range(systems):
        leaning = [own[-1] if index == 0 else generator.choice(own) for own in supports]
        whole.append(gate(generator.choice(["and", 'atleast min="2"']), [train([support]) for support in leaning]))
    sequences = [
        gate("and", [system, *generator.sample(whole[:at] + whole[at + 1 :], 2)]) for at, system in enumerate(whole)
    ]
    gate("or", sequences)
    data = "".join(f'<define-basic-event name="{name}"><float value="0.01"/></define-basic-event>' for name in events)
    tree = f'<define-fault-tree name="plant">{"".join(gates)}</define-fault-tree>'
    return f"<opsa-mef>{tree}<model-data>{data}</model-data></opsa-mef>"


def is_coherent(path):
    return not {element.tag for element in ElementTree.parse(path).iter()} & {"not", "xor", "nand", "nor"}


def is_solved(path):
    try:
        ours(path)
    except LimitError:
        return False
    return True


def each(solve, paths):
    return [solve(path) for path in paths]


def ours(path):
    """The top event's probability. An ``or`` of failures is a series block, and an ``and`` a parallel one."""
    root = ElementTree.parse(path)
    gates = {gate.get("name"): gate[-1] for gate in root.iter("define-gate")}
    inputs = {name: [part.get("name") for part in gate] or [gate.get("name")] for name, gate in gates.items()}
    blocks = {}
    for name in TopologicalSorter(inputs).static_order():
        if name in gates:
            parts = [blocks.get(part, part) for part in inputs[name]]
            failures = len(parts) if gates[name].tag == "and" else int(gates[name].get("min", 1))
            plant = blocks[name] = Structure.k_out_of_n(len(parts) - failures + 1, parts)
    q = {event.get("name"): float(event.find("float").get("value")) for event in root.iter("define-basic-event")}
    return plant.unreliability({name: q[name] for name in plant.components})


def scram(path):
    """SCRAM lists cut sets too, so it is told to keep only the shortest."""
    command = ["scram", "--bdd", "--probability", "true", "--limit-order", "1", str(path)]
    report = subprocess.run(command, capture_output=True, check=True).stdout
    return float(ElementTree.fromstring(report).find(".//sum-of-products").get("probability"))
