"""Builders that keep the tests in a project file's own words and units."""

from pathlib import Path

from diin_core import check_project, project_from_dict, results_to_dict

DATA = Path(__file__).parent / "data"
TABLES = DATA / "load-tables"


def rectangle(b, h):
    return {"shape": "rectangle", "b": b, "h": h}


def circle(diameter):
    return {"shape": "circle", "diameter": diameter}


def polygon(outline, holes=()):
    return {"shape": "polygon", "outline": outline, "holes": holes}


def perimeter(cover, nx, ny, corner, edge=None, table="MX"):
    sizes = {"corner": corner, "edge": edge or corner}
    return {"layout": "perimeter", "table": table, "cover": cover, "nx": nx, "ny": ny, **sizes}


def ring(cover, count, size, table="MX"):
    return {"layout": "ring", "table": table, "cover": cover, "count": count, "size": size}


def points(rows):
    return {"layout": "points", "points": rows}


def loads(*rows):
    return [{"name": str(n), "P": P, "Mx": Mx, "My": My} for n, (P, Mx, My) in enumerate(rows, 1)]


def project_data(units="SI", code="ACI 318-19", top=None, **column):
    """Compression is positive unless `top` says otherwise. The default is a 400 x 600 column."""
    usual = {
        "name": "C",
        "fc": 28,
        "fy": 420,
        "section": rectangle(400, 600),
        "bars": perimeter(65, 3, 4, "#8"),
    }
    heading = {"format": 1, "units": units, "code": code, "compression": "positive"}
    return heading | (top or {}) | {"columns": [usual | column]}


def project(*arguments, **keywords):
    return project_from_dict(project_data(*arguments, **keywords))


def result(*arguments, **keywords):
    return check_project(project(*arguments, **keywords))[0]


def output(of_project):
    """The first column as `diin check --json` gives it."""
    return results_to_dict(of_project, check_project(of_project))["columns"][0]


def checked(*arguments, **keywords):
    return output(project(*arguments, **keywords))


def by_key(column):
    return {check["key"]: check for check in column["checks"]}


def key_points(column, axis="x"):
    return {point["point"]: point for point in column["key_points"][axis]}


def homework(compression="positive", **changes):
    """30 x 50 cm with 3, 2 and 3 #8 under NTC-2017. P is typed as 120 whatever the sign."""
    layers = [{"depth": d, "count": n, "size": "#8"} for d, n in ((5, 3), (25, 2), (45, 3))]
    top = {key: changes.pop(key) for key in ("options", "equations", "phi") if key in changes}
    column = {
        "fc": 250,
        "fy": 4200,
        "section": rectangle(30, 50),
        "bars": {"layout": "layers", "cover": 5, "layers": layers},
        "loads": [{"name": "1", "P": 120, "Mx": 22}],
    }
    return project("MKS", "NTC-2017", top | {"compression": compression}, **column | changes)
