"""The code, the units and the verdict, with any error or warning beneath."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy

from diin_app.state.analysis import Analysis
from diin_app.views.base import View
from diin_app.widgets.basic import Choice, OneLine, described, ink, label, row, stack, tooltip
from diin_app.widgets.progress import ProgressBar
from diin_core.checks.records import Status
from diin_core.codes import EDITIONS
from diin_core.i18n import _
from diin_core.messages import FieldPath
from diin_core.model.project import Project
from diin_core.model.schema import Record, slots_of, value_at
from diin_core.tables.checks import overall_status, verdict, verdict_terms

_UNITS = {"SI": "SI (mm, MPa, kN)", "MKS": "MKS (cm, kgf/cm², tf)", "US": "US (in, psi, kip)"}


def field_name(project: Project, path: FieldPath) -> str:
    """The labels along a path, as the forms show them."""
    names = []
    for depth, step in enumerate(path):
        owner = value_at(project, path[:depth])
        if isinstance(owner, Record) and step != "columns" and step in slots_of(owner):
            names.append(_(slots_of(owner)[str(step)].field.label))
        elif isinstance(step, int) and depth > 1:
            names.append(str(step + 1))
    return " › ".join(names)


class TopBar(View):
    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis)
        document = self.document
        self.code = described(
            Choice({name: name for name in EDITIONS}), _("Code"), _("The building code.")
        )
        self.units = described(
            Choice(_UNITS), _("Units"), _("How numbers are shown. It changes no result.")
        )
        self.code.activated.connect(lambda: document.edit(("code",), self.code.key))
        self.units.activated.connect(self._switch_units)
        # A PASS must not lose the count of what was not checked, which ends the line.
        self.verdict = OneLine(cut=Qt.TextElideMode.ElideMiddle)
        self.verdict.setAccessibleName(_("Verdict"))
        self.verdict.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.progress = ProgressBar(analysis.job)
        self.progress.setFixedWidth(110)
        # Always one line high, so that the window does not jump while a value is being typed.
        self.remark = OneLine()
        controls = row(
            label(_("Code")),
            self.code,
            label(_("Units")),
            self.units,
            self.verdict,
            self.progress,
            grow=self.verdict,
        )
        self.terms = label()
        below = row(self.remark, self.terms, grow=self.remark)
        self.setLayout(stack(controls, below, margin=3))
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def _switch_units(self) -> None:
        if self.units.key != self.document.project.units:
            self.document.apply(self.document.project.in_units(self.units.key))

    def _verdict(self) -> tuple[str, Status]:
        analysis = self.analysis
        if analysis.errors:
            return _(
                "⚠ NO VERDICT  ·  correct the input; the results shown are out of date"
            ), Status.NOT_CHECKED
        if analysis.result is None or not analysis.is_current:
            return _("Calculating…"), Status.NOT_CHECKED
        return verdict(analysis.result, self.display), analysis.result.status

    def _remark(self) -> tuple[str, Status]:
        analysis, project = self.analysis, self.document.project
        for error in analysis.errors:
            parts = (field_name(project, error.path), error.message.render(self.display))
            return ": ".join(filter(None, parts)), Status.FAIL
        if analysis.result is None or not analysis.is_current:
            return "", Status.NOT_CHECKED
        texts = [caution.message.render(self.display) for caution in analysis.result.cautions]
        whole = overall_status(project, analysis.outcomes)
        if analysis.result.status is Status.PASS and whole is not Status.PASS:
            texts.append(_("Other columns or members fail or are not checked. See the Summary."))
        return "  ".join(texts), Status.NOT_CHECKED

    def refresh(self) -> None:
        self.code.select(self.document.project.code)
        self.units.select(self.document.project.units)
        self.progress.setVisible(self.analysis.job.is_busy)
        remark, seriousness = self._remark()
        result = None if self.analysis.is_stale else self.analysis.result
        self.terms.setText(verdict_terms(result) if result else "")
        for widget, (text, status), weight in (
            (self.verdict, self._verdict(), "font-weight: bold; font-size: 11pt"),
            (self.remark, (remark and f"⚠ {remark}", seriousness), ""),
        ):
            widget.setText(text)
            widget.setToolTip(tooltip(text))
            look = f"QLabel {{ color: {ink(status)}; {weight} }}"
            if look != widget.styleSheet():
                widget.setStyleSheet(look)
