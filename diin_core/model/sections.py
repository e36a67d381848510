"""Concrete sections from a few dimensions. All but the polygon are drawn about their middle."""

from typing import Annotated

from diin_core.i18n import N_
from diin_core.mechanics import shapes
from diin_core.messages import InputError, Message, Quantity
from diin_core.model.schema import COORDINATE, SIZE, Field, Record
from diin_core.units import Kind

MOST_VERTICES = 1000

Width = Annotated[float, Field("Width b", "Overall size along x.", SIZE)]
Depth = Annotated[float, Field("Depth h", "Overall size along y.", SIZE)]
WebThickness = Annotated[
    float, Field("Web thickness", "Thickness of the part that runs along y.", SIZE)
]
Flange = Annotated[
    float, Field("Flange thickness", "Thickness of the parts that run along x.", SIZE)
]
Diameter = Annotated[float, Field("Diameter", "Outer diameter of the concrete.", SIZE)]
Thickness = Annotated[float, Field("Thickness", "Thickness of the concrete around the void.", SIZE)]
XY = (
    Field("x", "Coordinate along the width.", COORDINATE),
    Field("y", "Coordinate along the depth.", COORDINATE),
)
Boundary = tuple[tuple[float, ...], ...]


class Section(Record):
    def build(self) -> shapes.Shape:
        raise NotImplementedError

    @property
    def least_thickness(self) -> float | None:
        return None

    def _require_below(self, name: str, limit: float) -> None:
        if getattr(self, name) >= limit:
            bound = Quantity(limit, Kind.LENGTH, exact=True)
            message = Message("This does not fit the section. Give less than {limit}.", limit=bound)
            raise InputError(message, name)


def _box(b: float, h: float) -> list[tuple[float, float]]:
    return [(-b / 2, -h / 2), (b / 2, -h / 2), (b / 2, h / 2), (-b / 2, h / 2)]


def _mirrored(right_side: list[tuple[float, float]]) -> shapes.PolygonShape:
    return shapes.PolygonShape(right_side + [(-x, y) for x, y in reversed(right_side)])


def _dumbbell(b: float, h: float, web: float, flange: float) -> shapes.PolygonShape:
    x, y, inner = b / 2, h / 2, h / 2 - flange
    return _mirrored(
        [(x, -y), (x, -inner), (web / 2, -inner), (web / 2, inner), (x, inner), (x, y)]
    )


class Rectangle(Section):
    TAG, TITLE = ("shape", "rectangle"), N_("Rectangle")
    b: Width
    h: Depth

    def build(self) -> shapes.Shape:
        return shapes.PolygonShape(_box(self.b, self.h))


class Circle(Section):
    TAG, TITLE = ("shape", "circle"), N_("Circle")
    diameter: Diameter

    def build(self) -> shapes.Shape:
        return shapes.CircleShape(self.diameter)

    @property
    def least_thickness(self) -> float:
        return self.diameter


class Flanged(Section):
    b: Width
    h: Depth
    web: WebThickness
    flange: Flange

    @property
    def least_thickness(self) -> float:
        return min(self.web, self.flange)

    def _half_sizes(self, flanges: int) -> tuple[float, float]:
        self._require_below("web", self.b)
        self._require_below("flange", self.h / flanges)
        return self.b / 2, self.h / 2


class TShape(Flanged):
    TAG, TITLE = ("shape", "T"), N_("T section")

    def build(self) -> shapes.Shape:
        x, y = self._half_sizes(1)
        under = y - self.flange
        return _mirrored([(self.web / 2, -y), (self.web / 2, under), (x, under), (x, y)])


class LShape(Flanged):
    TAG, TITLE = ("shape", "L"), N_("L section")

    def build(self) -> shapes.Shape:
        x, y = self._half_sizes(1)
        web, top = self.web - x, self.flange - y
        return shapes.PolygonShape([(-x, -y), (x, -y), (x, top), (web, top), (web, y), (-x, y)])


class IShape(Flanged):
    TAG, TITLE = ("shape", "I"), N_("I section")

    def build(self) -> shapes.Shape:
        self._half_sizes(2)
        return _dumbbell(self.b, self.h, self.web, self.flange)


class CShape(Flanged):
    TAG, TITLE = ("shape", "C"), N_("C section")

    def build(self) -> shapes.Shape:
        x, y = self._half_sizes(2)
        web, inner = self.web - x, y - self.flange
        lower = [(-x, -y), (x, -y), (x, -inner), (web, -inner)]
        return shapes.PolygonShape(lower + [(u, -v) for u, v in reversed(lower)])


class Box(Section):
    TAG, TITLE = ("shape", "box"), N_("Hollow box")
    b: Width
    h: Depth
    thickness: Thickness

    def build(self) -> shapes.Shape:
        self._require_below("thickness", min(self.b, self.h) / 2)
        void = _box(self.b - 2 * self.thickness, self.h - 2 * self.thickness)
        return shapes.PolygonShape(_box(self.b, self.h), [void])

    @property
    def least_thickness(self) -> float:
        return self.thickness


class HollowCircle(Section):
    TAG, TITLE = ("shape", "hollow-circle"), N_("Hollow circle")
    diameter: Diameter
    thickness: Thickness

    def build(self) -> shapes.Shape:
        self._require_below("thickness", self.diameter / 2)
        return shapes.CircleShape(self.diameter, self.diameter - 2 * self.thickness)

    @property
    def least_thickness(self) -> float:
        return self.thickness


class Wall(Section):
    TAG, TITLE = ("shape", "wall"), N_("Wall")
    b: WebThickness
    h: Annotated[float, Field("Length h", "Overall length of the wall, along y.", SIZE)]
    end_width: Annotated[
        float,
        Field("End width", "Size along x of each end column or flange; at least the web's.", SIZE),
    ]
    end_length: Annotated[
        float, Field("End length", "Size along y of each end column or flange.", SIZE)
    ]

    def build(self) -> shapes.Shape:
        self._require_below("end_length", self.h / 2)
        if self.end_width < self.b:
            least = Quantity(self.b, Kind.LENGTH, exact=True)
            raise InputError(Message("Give at least {limit}.", limit=least), "end_width")
        if self.end_width == self.b:
            return shapes.PolygonShape(_box(self.b, self.h))
        return _dumbbell(self.end_width, self.h, self.b, self.end_length)

    @property
    def least_thickness(self) -> float:
        return self.b


class Polygon(Section):
    TAG, TITLE = ("shape", "polygon"), N_("Polygon")
    outline: Annotated[
        Boundary,
        Field("Outline", "The vertices in order, either way round.", cells=XY, most=MOST_VERTICES),
    ]
    holes: Annotated[
        tuple[Boundary, ...],
        Field("Holes", "The vertices of each hole, in order.", cells=XY, most=MOST_VERTICES),
    ] = ()

    def build(self) -> shapes.Shape:
        import shapely

        if len(self.outline) + sum(map(len, self.holes)) > MOST_VERTICES:
            raise InputError(Message("Give at most {limit} entries.", limit=MOST_VERTICES), "holes")
        _require_simple(self.outline, "outline")
        for index, hole in enumerate(self.holes):
            _require_simple(hole, "holes", index)
            if not shapely.Polygon(self.outline, self.holes[:index]).contains_properly(
                shapely.Polygon(hole)
            ):
                message = Message(
                    "Hole {number} touches or leaves the concrete. Keep it inside the outline "
                    "and clear of the other holes.",
                    number=index + 1,
                )
                raise InputError(message, "holes", index)
        return shapes.PolygonShape(self.outline, self.holes)


def _require_simple(ring: Boundary, *path: str | int) -> None:
    import shapely

    if len(set(ring)) < 3 or shapely.MultiPoint(ring).convex_hull.area < 1:
        raise InputError(Message("Give at least three vertices that are not in a line."), *path)
    if not shapely.Polygon(ring).is_valid:
        message = Message(
            "The edges cross each other. List the vertices in order around the shape."
        )
        raise InputError(message, *path)


AnySection = (
    Rectangle | Circle | TShape | LShape | IShape | CShape | Box | HollowCircle | Wall | Polygon
)
