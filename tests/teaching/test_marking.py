"""The homework's balanced point by hand, in kg and cm, with one slip at a time."""

import pytest

from diin_core import check_project
from diin_core.checks.section.working import working_at
from diin_core.mechanics.kernel import AXIS_ANGLE
from diin_core.teaching.marking import entries, mark
from tests.support import homework

# Cc = 212.5·30·22.5; As = 15.2, 10.13 and 15.2; Mn = 143.4·0.1375 + 2·63.8·0.2.
BY_HAND = {"c": 26.5, "a": 22.5, "Fc": 143.4, "Pn": 146.8, "Mn": 45.2}
BY_HAND |= {"strain1": 0.00243, "strain2": 0.00017, "strain3": -0.0021}
BY_HAND |= {"stress1": 4200, "stress2": 340, "stress3": -4200}
BY_HAND |= {"force1": 63.8, "force2": 3.44, "force3": -63.8}


def marked(typed, **top):
    project = homework(**top)
    working = working_at(check_project(project)[0].strength, AXIS_ANGLE["x"], 450 * 6 / 10.2)
    display, kinds = project.display, {entry.key: entry.kind for entry in entries(working)}
    found = mark(working, {k: display.to_model(n, kinds[k]) for k, n in typed.items()}, display)
    return found.wrong and (found.wrong.key, found.advice.render(display))


def test_three_figures_agree():
    assert marked(BY_HAND) is None


@pytest.mark.parametrize(
    ("key", "typed", "words"),
    [
        ("c", 50 * 6 / 10.2, "h was used for d"),
        ("c", 22.5, "That is a"),
        ("a", 26.47, "β1 = 0.85"),
        ("a", 0.8 * 26.47, "β1 = 0.85"),
        ("Fc", 0.250 * 30 * 22.5, "f'c was used for f''c"),
        ("Fc", 0.170 * 30 * 22.5, "Under this code"),
        ("Fc", 0.2125 * (675 - 15.2), "displace was taken off"),
        ("Fc", 143_437, "units"),
        ("strain3", 0.0021, "tension negative"),
        ("strain3", -0.003 * (45 - 26.47) / 45, "divide by c"),
        ("stress1", 2e6 * 0.002433, "not capped"),
        ("stress2", 4200, "has not yielded"),
        ("force1", 5.067 * 4.2, "one bar"),
        ("Pn", 143.4 + 2 * 63.85 + 3.38, "A sign"),
        ("Pn", 143.4 + 15.2 * (4.867 - 4.2) + 3.38, "not capped"),
        ("Pn", 0.65 * 146.8, "already has FR"),
        ("Mn", 143.4 * 0.1375, "A sign"),
        ("Mn", 45.26 + 146.8 * 0.2, "about the centroid"),
        ("Mn", 45.26 + 146.8 * 0.0147, "about the centroid"),
        ("Mn", 143.4 * 0.025 + 25.54, "arm for the concrete"),
        ("Mn", 13, "No usual slip"),
    ],
)
def test_a_slip_is_named_at_the_first_step_that_shows_it(key, typed, words):
    later = {} if key == "Mn" else {"Mn": 1}
    wrong, advice = marked(BY_HAND | later | {key: typed})
    assert (wrong, words in advice) == (key, True)


def test_displaced_concrete_may_come_off_the_bars_or_off_the_block():
    deducted, lost = {"options": {"displaced_concrete": "deduct"}}, 0.2125 * 15.2
    assert marked({"Fc": 143.4 - lost, "Pn": 146.8 - lost}, **deducted) is None
    assert marked({"force1": 63.85 - lost}, **deducted) is None
    assert "was not taken off" in marked({"Pn": 146.8}, **deducted)[1]
