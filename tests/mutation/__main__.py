"""Changes each coefficient and comparison in turn, and says whether a test notices.

python -m tests.mutation [PATTERN ...]    only the mutants whose description matches one

A general tool reruns the suite for each of several thousand changes, or skips the numbers in
module-level tables. This one forks (so Linux only), and first tries the likeliest tests. What they
miss is changed many at a time under every test, and then alone under the tests that failed.
"""

import ast
import gc
import importlib
import inspect
import math
import os
import random
import re
import signal
import sys
import time
import warnings
from collections import defaultdict, deque
from functools import cache
from importlib.machinery import PathFinder, SourceFileLoader
from itertools import chain

import pytest

from tests.mutation.sites import WITHOUT_VERDICT, called, mutants, mutated, sources

TESTS = ["tests/codes", "tests/register", "tests/checks", "--ignore=tests/checks/test_design.py"]
_TOO_SLOW = "every_rule|independent_checker|a_search"
# In seconds: one test, the first look at a change, the second, and one run of every test.
_SLOW, _GLANCE, _PATIENCE, _GIVE_UP = 2, 1.5, 6, 600
_BATCH = 40
_RELOADED = ("codes", "checks", "design", "tables")
SOURCES = dict(sources())
TREES = {module: ast.parse(source) for module, source in SOURCES.items()}


def load(changed):
    """Imports the program anew with some modules' code replaced, and points the tests at it."""

    class Loader(SourceFileLoader):
        def get_code(self, name):
            return compile(changed[name], self.path, "exec")

    class Finder:
        @staticmethod
        def find_spec(name, path, _target=None):
            spec = PathFinder.find_spec(name, path) if name in changed else None
            if spec:
                spec.loader = Loader(name, spec.origin)
            return spec

    stale = [name for name in sys.modules if name.startswith("diin_core.")]
    old = {name: sys.modules.pop(name) for name in stale if name.split(".")[1] in _RELOADED}
    sys.meta_path.insert(0, Finder)
    renewed = {}
    for name, module in old.items():
        renewed[id(module)] = fresh = importlib.import_module(name)
        for key, value in vars(module).items():
            if (callable(value) or key == "EDITIONS") and key in vars(fresh):
                renewed[id(value)] = vars(fresh)[key]
    sys.meta_path.remove(Finder)
    for name, module in sys.modules.items():
        if name.startswith("tests.") or name == "diin_core":
            found = vars(module)
            found.update({key: renewed[id(v)] for key, v in found.items() if id(v) in renewed})


def marked(module):
    """The module, with each function noting that it ran."""
    tree = ast.parse(SOURCES[module])
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef):
            mark = f"_sys.reached.add({(module, node.lineno)})"
            node.body.insert(0, ast.parse(mark).body[0])
    tree.body.insert(1, ast.parse("import sys as _sys").body[0])
    return tree


def mentions(node):
    return {
        getattr(each, "id", getattr(each, "attr", getattr(each, "arg", ""))) or ""
        for each in ast.walk(node)
    }


def is_owner(node, tree):
    is_named = isinstance(node, ast.Assign | ast.AnnAssign) and node in tree.body
    return is_named or isinstance(node, ast.FunctionDef) or called(node) == "Provision"


def names_given(node):
    targets = filter(None, getattr(node, "targets", [getattr(node, "target", None)]))
    return set().union(*map(mentions, targets)) - {""} or {getattr(node, "name", None)}


class Run:
    def __init__(self, items):
        self.tests, self.seconds, self.reaching = [], [], defaultdict(set)
        sys.reached = set()
        load({module: marked(module) for module in SOURCES if not module.endswith("__")})
        for item in items:
            given = getattr(item, "callspec", None)
            if not re.search(_TOO_SLOW, item.name):
                self._time(item.obj, given.params if given else {})
        load({})
        self.users = defaultdict(list)
        for module, tree in TREES.items():
            for node in ast.walk(tree):
                words = mentions(node) if is_owner(node, tree) else ()
                if "Provision" not in words or called(node):
                    for word in words:
                        self.users[word].append((module, node))

    def _time(self, test, arguments):
        if inspect.signature(test).parameters.keys() != arguments.keys():
            return
        sys.reached, start = set(), time.process_time()
        test(**arguments)
        seconds, edge = time.process_time() - start, arguments.get("edge")
        if seconds < _SLOW:
            for place in (*sys.reached, *(edge.topics.split() if edge else ["no edge"])):
                self.reaching[place].add(len(self.tests))
            self.tests.append((test, arguments))
            self.seconds.append(seconds)

    @cache  # noqa: B019
    def _tests_of(self, module, owner):
        """Those that reach it, and the edges of the topics that it serves.

        A constant is reached through whatever names it.
        """
        reaching, edges, seen, queue = set(), set(), {owner}, [(module, owner, True)]
        for module, node, counts in queue:
            if called(node) == "Provision":
                edges |= self.reaching[getattr(node.args[1], "attr", "")]
                reaching |= self.reaching["no edge"] if counts else set()
                continue
            ran = self.reaching[module, node.lineno] if isinstance(node, ast.FunctionDef) else set()
            reaching |= ran if counts else set()
            if ran and ".checks." in module:
                edges |= set().union(*(self.reaching[w] for w in mentions(node) if w.isupper()))
                continue
            for name in names_given(node):
                fresh = [entry for entry in self.users[name] if entry[1] not in seen]
                seen.update(user for _module, user in fresh)
                queue += [(*entry, counts and not ran) for entry in fresh]
        return reaching, edges

    def failing(self, changes, order, patience=math.inf, enough=1):
        """The tests that fail with all these changes made; [-1] if the program itself breaks."""
        reading, writing = os.pipe()
        if not os.fork():
            failed = [-1]
            try:
                signal.alarm(_GIVE_UP)
                load(changed_sources(changes))
                failed = []
                for number in order:
                    test, arguments = self.tests[number]
                    try:
                        test(**arguments)
                    except BaseException:
                        failed.append(number)
                    if len(failed) >= enough or time.process_time() > patience:
                        break
            finally:
                os.write(writing, repr(failed).encode())
                os._exit(0)
        os.close(writing)
        with os.fdopen(reading) as answer:
            failed = ast.literal_eval(answer.read() or "[-1]")
        os.wait()
        return failed

    def likeliest_first(self, mutant, recent):
        reaching, edges = self._tests_of(mutant.module, mutant.owner)
        return sorted(
            reaching | edges,
            key=lambda n: self.seconds[n] / (1 + 30 * (n in edges) + 300 * (n in recent)),
        )


def changed_sources(changes):
    """From the end of each file, so that no change moves another."""
    changed = {}
    for mutant in sorted(changes, key=lambda m: (m.node.lineno, m.node.col_offset), reverse=True):
        changed[mutant.module] = mutated(changed.get(mutant.module, SOURCES[mutant.module]), mutant)
    return changed


def batches(changes):
    """No two in a batch are on one line, where one could undo the other."""
    found = []
    for mutant in changes:
        lines = {(mutant.module, n) for n in range(mutant.node.lineno, mutant.node.end_lineno + 1)}
        free = [batch for batch in found if not batch[0] & lines and len(batch[1]) < _BATCH]
        if not free:
            free = [(set(), [])]
            found += free
        taken, batch = min(free, key=lambda batch: len(batch[1]))
        taken |= lines
        batch.append(mutant)
    return [batch for _lines, batch in found]


def tell(mutant, failed):
    print("killed  " if failed else "SURVIVED", mutant, flush=True)


class Plugin:
    def pytest_runtestloop(self, session):
        warnings.simplefilter("error", RuntimeWarning)
        self.run, self.recent, sites = Run(session.items), deque(maxlen=40), defaultdict(list)
        gc.freeze()
        for module, tree in TREES.items():
            for mutant in () if module.split(".")[-1] in WITHOUT_VERDICT else mutants(module, tree):
                if any(re.search(pattern, str(mutant)) for pattern in sys.argv[1:] or [""]):
                    sites[mutant.node].append(mutant)
        doubtful = [left for changes in sites.values() if (left := self._glance(changes))]
        for batch in batches([changes[0] for changes in doubtful]):
            every = range(len(self.run.tests))
            suspects = self.run.failing(batch, every, enough=math.inf)
            for changes in (changes for changes in doubtful if changes[0] in batch):
                self._settle(changes, set(every if suspects == [-1] else suspects))
        return True

    def _glance(self, changes):
        """Gives those that are left. Tests taken at random catch a change that would upset many."""
        for at, mutant in enumerate(changes):
            likely = self.run.likeliest_first(mutant, set(self.recent))
            by_lot = random.Random(0).sample(likely, len(likely))
            order = [
                *list(self.recent)[-1:],
                *chain.from_iterable(zip(likely, by_lot, strict=True)),
            ]
            if not (failed := self.run.failing([mutant], order, _GLANCE)):
                return changes[at:]
            self.recent.extend(failed)
            tell(mutant, failed)
        return []

    def _settle(self, changes, suspects):
        """A test that misses a change in one direction is taken to miss the others too."""
        failed = True
        for mutant in changes:
            likely = [
                n for n in self.run.likeliest_first(mutant, set(self.recent)) if n in suspects
            ]
            order = dict.fromkeys([*list(self.recent)[-1:], *likely, *suspects])
            failed = failed and self.run.failing([mutant], order, _PATIENCE)
            self.recent.extend(failed)
            tell(mutant, failed)


if __name__ == "__main__":
    pytest.main([*TESTS, "-q", "-s", "-p", "no:pytest-qt", "-p", "no:cacheprovider"], [Plugin()])
