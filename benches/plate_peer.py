"""Prints the seconds that PyNite takes to solve a flat plate of 3 x 3 bays of 24 ft on a mesh of 2 ft.

The columns are frame members, fixed at their feet. Building the model is not timed.
"""

import time

from Pynite import FEModel3D

BAY: float = 288.0
BAYS: int = 3
STEP: float = 24.0
PER_BAY: int = round(BAY / STEP)
PRESSURE: float = 0.1 / 144


def model() -> FEModel3D:
    floor = FEModel3D()
    floor.add_material("concrete", 4031, 4031 / 2.4, 0.2, 0)
    floor.add_section("column", 400, 20**4 / 12, 20**4 / 12, 0.141 * 20**4)
    lines = range(BAYS * PER_BAY + 1)
    for i in lines:
        for j in lines:
            floor.add_node(f"N{i},{j}", i * STEP, j * STEP, 0)
    for i in lines[:-1]:
        for j in lines[:-1]:
            corners = [f"N{i + di},{j + dj}" for di, dj in ((0, 0), (1, 0), (1, 1), (0, 1))]
            floor.add_quad(f"Q{i},{j}", *corners, 9, "concrete")
            floor.add_quad_surface_pressure(f"Q{i},{j}", PRESSURE)
    for i in lines[::PER_BAY]:
        for j in lines[::PER_BAY]:
            floor.add_node(f"F{i},{j}", i * STEP, j * STEP, -120)
            floor.def_support(f"F{i},{j}", True, True, True, True, True, True)
            floor.add_member(f"C{i},{j}", f"F{i},{j}", f"N{i},{j}", "concrete", "column")
    return floor


def main() -> None:
    floor = model()
    start = time.perf_counter()
    floor.analyze_linear(check_stability=False)
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main()
