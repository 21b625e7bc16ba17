#!/usr/bin/env python3
"""Writes etabs-export.xlsx beside this file. Needs openpyxl: python3 samples/generate_etabs.py

The workbook has the layout of an ETABS export, but ETABS did not write it. The building is made up: three stories of
a braced flat plate on nine columns, with axial loads by tributary area and a share of each end span's moment.
"""

from __future__ import annotations

import datetime
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Font

Row = list[str | float | None]

SPAN_X, SPAN_Y, SLAB = 24.0, 20.0, 0.75  # ft
DEAD, LIVE, CONCRETE = 0.130, 0.050, 0.150  # ksf, and kcf
HEIGHTS = {"Story3": 12.0, "Story2": 12.0, "Story1": 14.0}
# Each case's type, and its factors on dead and live load.
CASES = {
    "Dead": ("LinStatic", 1.0, 0.0),
    "Live": ("LinStatic", 0.0, 1.0),
    "1.4D": ("Combination", 1.4, 0.0),
    "1.2D+1.6L": ("Combination", 1.2, 1.6),
    "D+L": ("Combination", 1.0, 1.0),
}
# Depth and width, in inches.
SECTIONS = {"C18x18": (18, 18), "C18x24": (24, 18)}


@dataclass(frozen=True)
class Column:
    """One column through one story. `across` and `up` are -1, 0 or 1, from the middle of the plan."""

    number: int
    across: int
    up: int
    story: str

    @property
    def label(self) -> str:
        return f"C{self.number}"

    @property
    def floor(self) -> int:
        return int(self.story.removeprefix("Story"))

    @property
    def name(self) -> int:
        return 100 * self.floor + self.number

    @property
    def section(self) -> str:
        return "C18x24" if self.across == self.up == 0 else "C18x18"


COLUMNS = [
    Column(number, across, up, story)
    for story in HEIGHTS
    for number, (up, across) in enumerate(product((-1, 0, 1), repeat=2), start=1)
]


def elevation(floor: int) -> float:
    return sum(HEIGHTS[f"Story{below}"] for below in range(1, floor + 1))


def forces(column: Column) -> Iterator[Row]:
    width_x, width_y = SPAN_X / (1 + abs(column.across)), SPAN_Y / (1 + abs(column.up))
    depth, width = SECTIONS[column.section]
    clear = HEIGHTS[column.story] - SLAB
    floors, above_foot = len(HEIGHTS) - column.floor + 1, elevation(len(HEIGHTS)) - elevation(column.floor - 1)
    for case, (case_type, dead, live) in CASES.items():
        load = dead * DEAD + live * LIVE
        # At each end, in double curvature: a tenth of the end span's static moment.
        m3 = column.across * load * width_y * SPAN_X**2 / 80
        m2 = column.up * load * width_x * SPAN_Y**2 / 80
        for station in (0.0, clear / 2, clear):
            axial = floors * load * width_x * width_y + dead * CONCRETE * depth * width / 144 * (above_foot - station)
            share = 1 - 2 * station / clear
            numbers = (station, -axial, 2 * m3 / clear, 2 * m2 / clear, 0, m2 * share, m3 * share)
            yield [column.story, column.label, column.name, case, case_type, *(round(it, 4) + 0 for it in numbers)]


def add_table(book: Workbook, sheet_name: str, title: str, headers: str, rows: list[Row]) -> None:
    """`headers` are parted by commas, and each may have a unit after a colon."""
    sheet = book.create_sheet(sheet_name)
    names, _, units = zip(*(header.partition(":") for header in headers.split(",")))
    for row in ([f"TABLE:  {title}"], names, [unit or None for unit in units], *rows):
        sheet.append(row)
    for cell in sheet[2]:
        cell.font = Font(bold=True)
        sheet.column_dimensions[cell.column_letter].width = max(12, len(str(cell.value)) + 3)


def main() -> None:
    book = Workbook()
    book.remove(book.worksheets[0])
    add_table(
        book,
        "Element Forces - Columns",
        "Element Forces - Columns",
        "Story,Column,Unique Name,Output Case,Case Type,Station:ft,P:kip,V2:kip,V3:kip,T:kip-ft,M2:kip-ft,M3:kip-ft",
        [row for column in COLUMNS for row in forces(column)],
    )
    add_table(
        book,
        "Frame Assigns - Sect Prop",
        "Frame Assignments - Section Properties",
        "Story,Label,UniqueName,Shape,Section Property",
        [[it.story, it.label, it.name, "Concrete Rectangular", it.section] for it in COLUMNS],
    )
    add_table(
        book,
        "Frame Sec Def - Conc Rect",
        "Frame Section Property Definitions - Concrete Rectangular",
        "Name,Material,Depth:in,Width:in",
        [[name, "5000Psi", *size] for name, size in SECTIONS.items()],
    )
    add_table(
        book,
        "Frame Sec Def - Conc Col Reinf",
        "Frame Section Property Definitions - Concrete Column Reinforcing",
        "Name,Longitudinal Bar Material,Tie Bar Material,Reinforcement Configuration,Is Designed?,"
        "Clear Cover to Ties:in,Number Bars 3-Dir,Number Bars 2-Dir,Longitudinal Bar Size,Corner Bar Size,"
        "Tie Bar Size,Tie Bar Spacing:in",
        [
            ["C18x18", "A615Gr60", "A615Gr60", "Rectangular", "Yes", 1.5, 3, 3, "#9", "#9", "#4", 6],
            ["C18x24", "A615Gr60", "A615Gr60", "Rectangular", "No", 1.5, 3, 4, "#7", "#7", "#3", 12],
        ],
    )
    concrete, rebar = "Material Properties - Concrete Data", "Material Properties - Rebar Data"
    add_table(book, "Mat Prop - Concrete Data", concrete, "Material,Fc:lb/in²,LtWtConc", [["5000Psi", 5000, "No"]])
    add_table(book, "Mat Prop - Rebar Data", rebar, "Material,Fy:lb/in²", [["A615Gr60", 60000]])
    stories: list[Row] = [["T1", name, height] for name, height in HEIGHTS.items()]
    add_table(book, "Story Definitions", "Story Definitions", "Tower,Name,Height:ft", stories)
    add_table(
        book,
        "Column Object Connectivity",
        "Column Object Connectivity",
        "Unique Name,Story,ColumnBay,UniquePtI,UniquePtJ",
        [[it.name, it.story, it.label, it.name - 100, it.name] for it in COLUMNS],
    )
    add_table(
        book,
        "Point Object Connectivity",
        "Point Object Connectivity",
        "UniqueName,X:ft,Y:ft,Z:ft",
        [
            [100 * floor + it.number, SPAN_X * (it.across + 1), SPAN_Y * (it.up + 1), elevation(floor)]
            for floor in range(len(HEIGHTS) + 1)
            for it in COLUMNS[:9]
        ],
    )
    book.properties.creator = "colsched"
    book.properties.created = datetime.datetime(2026, 1, 1)
    book.save(Path(__file__).with_name("etabs-export.xlsx"))


if __name__ == "__main__":
    main()
