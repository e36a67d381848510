"""Whether the torsion is small enough to be left out."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from diin_core.checks.records import Check, under_load
from diin_core.checks.situation import Situation
from diin_core.codes import topics
from diin_core.codes.facts import TorsionFacts
from diin_core.i18n import N_
from diin_core.messages import Message
from diin_core.units import Kind

_MUST_BE_DESIGNED = N_("It may not. Design the column for torsion, which the program does not do.")


def torsion_checks(situation: Situation) -> Iterator[Check]:
    source, loads, eq = situation.rules.get(topics.TORSION), situation.loads, situation.eq
    if source is None:
        return
    facts = TorsionFacts(
        eq=eq,
        fc=situation.facts.fc,
        Ag=situation.facts.Ag,
        pcp=eq.of(situation.strength.shape.perimeter, Kind.LENGTH),
        Nu=loads.P.min(axis=0) / eq.force,
    )
    worst = np.argmax(loads.torsion / np.maximum(source.rule(facts).value, 1e-9))
    yield situation.row("torsion", Message(source.topic.label), source).compare(
        "Tu",
        loads.torsion[worst],
        source.rule(replace(facts, Nu=float(facts.Nu[worst]))),
        Kind.MOMENT,
        is_strict=True,
        note=under_load(loads.label(worst)),
        otherwise=_MUST_BE_DESIGNED,
    )
