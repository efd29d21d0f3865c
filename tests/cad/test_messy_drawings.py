"""However untidily the lines of some parts are drawn, they are read as the same parts."""

import math
import os
import random

import pytest
import shapely
from shapely.affinity import rotate

from drawings import Sketch, rectangle

SEEDS = range(int(os.environ.get("HULLPACK_MESSY_SEEDS", "4")))


class Mess:
    """Lines that wait to be shuffled into a sketch, and the parts that they stand for."""

    def __init__(self, seed):
        self.chance = random.Random(seed)
        self.entities = []
        self.parts = []

    def closed(self, ring, layer):
        self.entities.append((ring, layer))

    def loose(self, ring, layer, reach):
        """A ring as single lines. Stubs and overshoots are up to `reach` long."""
        chance = self.chance
        stubs, overshoots, copies = (chance.choice([0, 0.2, 0.5, 1]) for _ in range(3))
        for a, b in zip(ring, [*ring[1:], ring[0]], strict=True):
            line = [self.beyond(a, b, reach) if chance.random() < overshoots else b]
            line.append(self.beyond(b, a, reach) if chance.random() < overshoots else a)
            for _ in range(1 + (chance.random() < copies)):
                self.entities.append((chance.sample(line, 2), layer))
            if chance.random() < stubs:
                self.entities.append(([b, self.beyond(a, b, reach)], layer))

    def beyond(self, a, b, reach):
        share = self.chance.uniform(0.3, 1) * reach / math.dist(a, b)
        return (b[0] + share * (b[0] - a[0]), b[1] + share * (b[1] - a[1]))

    def either(self, ring, layer, reach):
        if self.chance.random() < 0.5:
            self.closed(ring, layer)
        else:
            self.loose(ring, layer, reach)

    def add_group(self, x, y):
        """A plate of loose lines with a window, and neighbours that touch it."""
        chance = self.chance
        shape = chance.choice(
            [
                [(0, 0), (100, 0), (100, 60), (0, 60)],
                [(0, 0), (100, 0), (100, 60), (50, 60), (50, 45), (0, 45)],
                [(0, 0), (100, 0), (100, 60), (40, 75), (-10, 40)],
            ]
        )
        outline = [(x + u, y + v) for u, v in shape]
        window = rectangle(x + chance.randint(10, 60), y + 10, 20, 20)
        self.loose(outline, "A", 4)
        self.either(window, chance.choice("AB"), 2)
        self.parts.append(shapely.Polygon(outline, [window]))
        whole_side, part_of_a_side = (100, 0, 30, 60), (30, -25, 40, 25)
        for u, v, *size in chance.sample([whole_side, part_of_a_side], chance.randint(1, 2)):
            neighbour = rectangle(x + u, y + v, *size)
            self.either(neighbour, chance.choice("AB"), 4)
            self.parts.append(shapely.Polygon(neighbour))

    def shake(self):
        """Shuffles the lines, and may turn the whole drawing and move each end a little."""
        chance = self.chance
        chance.shuffle(self.entities)
        angle = chance.choice([0, chance.uniform(0, 6)])
        jitter = chance.choice([0, 1e-6, 1e-3])
        cos, sin = math.cos(angle), math.sin(angle)

        def moved(x, y):
            x, y = x + chance.uniform(-jitter, jitter), y + chance.uniform(-jitter, jitter)
            return x * cos - y * sin, x * sin + y * cos

        self.entities = [([moved(*p) for p in points], layer) for points, layer in self.entities]
        self.parts = [rotate(part, angle, (0, 0), use_radians=True) for part in self.parts]

    def draw(self, sketch):
        self.shake()
        for points, layer in self.entities:
            if len(points) == 2:
                sketch.lines(points, layer=layer)
            else:
                sketch.model.add_lwpolyline(points, close=True, dxfattribs={"layer": layer})


def assert_same(found, parts):
    assert len(found) == len(parts)
    for part in parts:
        shape = min(found, key=lambda shape: shape.centroid.distance(part.centroid))
        assert len(shape.interiors) == len(part.interiors), part
        assert shape.hausdorff_distance(part) < 0.11, part


@pytest.mark.parametrize("seed", SEEDS)
def test_stubs_overshoots_duplicates_and_neighbours_change_no_part(hullpack, seed):
    mess, sketch = Mess(seed), Sketch(hullpack)
    for i in range(16):
        mess.add_group(200 * (i % 4), 200 * (i // 4))
    mess.draw(sketch)
    assert_same(sketch.shapes(), mess.parts)

    assert len(sketch.notes.splitlines()) <= 10


@pytest.mark.parametrize("seed", SEEDS)
def test_a_shape_across_a_messy_outline_leaves_it_whole(hullpack, seed):
    mess, sketch = Mess(seed), Sketch(hullpack)
    for i in range(16):
        outline, across = rectangle(200 * i, 0, 100, 60), rectangle(200 * i + 40, 55, 10, 12)
        mess.loose(outline, "A", 4)
        mess.closed(across, mess.chance.choice("AB"))
        mess.parts += [shapely.Polygon(outline), shapely.Polygon(across)]
    mess.draw(sketch)
    assert_same(sketch.shapes(), mess.parts)
