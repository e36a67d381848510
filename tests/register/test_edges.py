"""Every rule in every register is tried just inside and just outside its limit."""

from importlib import import_module
from pathlib import Path

import pytest

from diin_core.codes import EDITIONS, topics
from diin_core.codes.register import Gap

EDGES = [
    edge
    for path in sorted(Path(__file__).parent.glob("edges_*.py"))
    for edge in import_module(f"tests.register.{path.stem}").EDGES
]


@pytest.mark.parametrize("edge", EDGES, ids=str)
def test_edge(edge):
    assert (edge.state(edge.inside), edge.state(edge.outside)) == edge.states


@pytest.mark.parametrize("code", EDITIONS)
def test_every_rule_has_an_edge(code):
    tried = set().union(*(edge.provisions() for edge in EDGES if edge.code == code))
    untried = [
        f"{provision.number} {topics.KEYS[provision.topic].upper()} {provision.when.labels}"
        for provision in EDITIONS[code].register
        if not isinstance(provision.rule, Gap) and provision not in tried
    ]
    assert untried == []
