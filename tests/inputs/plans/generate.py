#!/usr/bin/env python3
"""Draws one floor in several releases of DXF, each in another way. Needs ezdxf: python3 generate.py

The floor, in feet: a slab of 60 by 40 with a half-round bay of radius 10 on its east side, an opening of 6 by 8,
an L-shaped wall, and six columns. `tests/plan/drawings.rs` has the same floor as tables.
"""

from __future__ import annotations

import math
from pathlib import Path

import ezdxf
from ezdxf.document import Drawing
from ezdxf.layouts import Modelspace

Point = tuple[float, float]
# Mark, centre, b and h in inches, and angle. A round column has an h of 0.
COLUMNS: list[tuple[str, Point, int, int, int]] = [
    ("C1", (2, 2), 16, 24, 0),
    ("C2", (30, 2), 20, 0, 0),
    ("C3", (58, 4), 24, 14, 30),
    ("C4", (2, 38), 18, 18, 0),
    ("C5", (32, 38), 24, 14, 0),
    ("C6", (58, 36), 24, 14, 150),
]
OPENING: list[Point] = [(28, 16), (34, 16), (34, 24), (28, 24)]
WALL: list[Point] = [(26, 14), (26, 26), (36, 26)]


class Sheet:
    """A drawing with `per_foot` units to the foot, and the floor's corner at `origin`."""

    def __init__(self, release: str, per_foot: float, units: int, origin: Point = (0, 0)) -> None:
        self.document: Drawing = ezdxf.new(release, units=units)
        self.space: Modelspace = self.document.modelspace()
        self.per_foot, self.origin = per_foot, origin

    def at(self, point: Point) -> Point:
        return (self.origin[0] + self.per_foot * point[0], self.origin[1] + self.per_foot * point[1])

    def corners(self, centre: Point, b: float, h: float, angle: float) -> list[Point]:
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        steps = [(sx * b / 24, sy * h / 24) for sx, sy in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        return [self.at((centre[0] + x * cos - y * sin, centre[1] + x * sin + y * cos)) for x, y in steps]

    def lines(self, layer: str, points: list[Point]) -> None:
        for start, end in zip(points, points[1:]):
            self.space.add_line(start, end, dxfattribs={"layer": layer})

    def slab_with_bulge(self) -> list[tuple[float, float, float]]:
        corners = [((0, 0), 0), ((60, 0), 0), ((60, 10), 1), ((60, 30), 0), ((60, 40), 0), ((0, 40), 0)]
        return [(*self.at(corner), bulge) for corner, bulge in corners]

    def save(self, name: str, form: str = "asc") -> None:
        self.document.saveas(Path(__file__).with_name(name), fmt=form)


def old_polylines(name: str, form: str) -> None:
    """Release 12, which has no unit, in feet."""
    sheet = Sheet("R12", 1, 0)
    space = sheet.space
    space.add_polyline2d(sheet.slab_with_bulge(), format="xyb", close=True, dxfattribs={"layer": "SLAB"})
    space.add_polyline2d(OPENING, close=True, dxfattribs={"layer": "OPENINGS"})
    space.add_polyline3d([(x, y, 10) for x, y in WALL], dxfattribs={"layer": "WALLS"})
    for mark, centre, b, h, angle in COLUMNS:
        if h:
            space.add_polyline2d(sheet.corners(centre, b, h, angle), close=True, dxfattribs={"layer": "COLUMNS"})
        else:
            space.add_circle(centre, b / 24, dxfattribs={"layer": "COLUMNS"})
        space.add_text(mark, height=0.8, dxfattribs={"layer": "TEXT", "insert": (centre[0] + 1.5, centre[1] + 1)})
    sheet.save(name, form)


def loose_lines() -> None:
    """In millimetres on a survey grid, exploded, with a wall's two faces, a crossed opening and doubled lines."""
    sheet = Sheet("R2000", 304.8, ezdxf.units.MM, (512_345_678, 4_123_456_789))
    at, space = sheet.at, sheet.space
    for _ in range(2):
        sheet.lines("S-SLAB-EDGE", [at(p) for p in ((60, 30), (60, 40), (0, 40), (0, 0.01))])
    sheet.lines("S-SLAB-EDGE", [at(p) for p in ((60, 10), (60, 0), (25, 0), (0, 0))])
    space.add_arc(at((60, 20)), 3048, -90, 90, dxfattribs={"layer": "S-SLAB-EDGE"})
    a, b, c, d = map(at, OPENING)
    sheet.lines("S-SLAB-OPEN", [a, b, c, d, a, c])
    sheet.lines("S-SLAB-OPEN", [b, d])
    faces = [(25.5, 14), (26.5, 14), (26.5, 25.5), (36, 25.5), (36, 26.5), (25.5, 26.5), (25.5, 14)]
    sheet.lines("S-WALL", [at(p) for p in faces])
    sheet.lines("S-GRID", [at((-5, 2)), at((70, 2))])
    for mark, centre, b, h, angle in COLUMNS:
        if h:
            corners = sheet.corners(centre, b, h, angle)
            sheet.lines("S-COLS", corners + corners[:1])
        else:
            for start in (0, 180):
                space.add_arc(at(centre), 12.7 * b, start, start + 180, dxfattribs={"layer": "S-COLS"})
        text = f"{{\\fArial|b1|i0;\\L{mark}}}\\P{b}x{h}"
        space.add_mtext(text, dxfattribs={"layer": "S-COLS-IDEN", "insert": at((centre[0] + 2, centre[1] - 1))})
    sheet.save("r2000-lines.dxf")


def blocks(name: str, form: str) -> None:
    """In inches: scaled, turned and mirrored blocks with attributes, a hatch, and a title on paper."""
    sheet = Sheet("R2018", 12, ezdxf.units.IN, (-3000, 700))
    at, space, document = sheet.at, sheet.space, sheet.document
    square = document.blocks.new("SQUARE", base_point=(5, 5))
    square.add_lwpolyline([(4.5, 4.5), (5.5, 4.5), (5.5, 5.5), (4.5, 5.5)], close=True)
    square.add_hatch().paths.add_polyline_path([(4.5, 4.5), (5.5, 4.5), (5.5, 5.5), (4.5, 5.5)])
    square.add_circle((4.65, 4.65), 0.03)
    document.blocks.new("ROUND").add_circle((0, 0), 0.5)
    for mark, centre, b, h, angle in COLUMNS:
        x, y = at(centre)
        placing = {"layer": "S-COLS", "xscale": b, "yscale": h or b, "rotation": angle}
        if mark == "C5":
            placing["xscale"] = -b
        if mark == "C6":
            x, placing = -x, placing | {"rotation": 180 - angle, "extrusion": (0, 0, -1)}
        column = space.add_blockref("SQUARE" if h else "ROUND", (x, y), dxfattribs=placing)
        column.add_attrib("SIZE", f"{b}x{h}", (x, y))
        column.add_attrib("MARK", mark, (x + 200, y))
    floor = document.blocks.new("FLOOR")
    floor.add_lwpolyline(sheet.slab_with_bulge(), format="xyb", close=True, dxfattribs={"layer": "A-FLOR-OTLN"})
    floor.add_lwpolyline([at(p) for p in WALL], dxfattribs={"layer": "S-WALL"})
    space.add_blockref("FLOOR", (0, 0))
    edges = space.add_hatch(dxfattribs={"layer": "S-SLAB-OPNG"}).paths.add_edge_path()
    for start, end in zip(OPENING, OPENING[1:] + OPENING[:1]):
        edges.add_line(at(start), at(end))
    document.paperspace().add_circle((5, 5), 9, dxfattribs={"layer": "S-COLS"})
    sheet.save(name, form)


def curves() -> None:
    """In metres: the bay as a spline, and the round column as an ellipse."""
    sheet = Sheet("R2010", 0.3048, ezdxf.units.M)
    at, space = sheet.at, sheet.space
    rest = [(60, 30), (60, 40), (0, 40), (0, 0), (60, 0), (60, 10)]
    space.add_lwpolyline([at(p) for p in rest], dxfattribs={"layer": "Slab Edge"})
    bay = space.add_arc(at((60, 20)), 3.048, -90, 90, dxfattribs={"layer": "Slab Edge"})
    bay.to_spline()
    space.add_lwpolyline([at(p) for p in OPENING], close=True, dxfattribs={"layer": "Voids"})
    space.add_lwpolyline([at(p) for p in WALL], dxfattribs={"layer": "ShearWalls", "const_width": 0.3})
    for mark, centre, b, h, angle in COLUMNS:
        if h:
            first, second, third, fourth = sheet.corners(centre, b, h, angle)
            space.add_solid([first, second, fourth, third], dxfattribs={"layer": "Columns"})
        else:
            space.add_ellipse(at(centre), (0.0127 * b, 0), 1, dxfattribs={"layer": "Columns"})
        space.add_text(f"%%u{mark}", dxfattribs={"layer": "Columns", "insert": at((centre[0] - 3, centre[1]))})
    sheet.save("r2010-curves.dxf")


if __name__ == "__main__":
    ezdxf.options.write_fixed_meta_data_for_testing = True
    old_polylines("r12.dxf", "asc")
    old_polylines("r12-binary.dxf", "bin")
    loose_lines()
    curves()
    blocks("r2018-blocks.dxf", "asc")
    blocks("r2018-binary.dxf", "bin")
