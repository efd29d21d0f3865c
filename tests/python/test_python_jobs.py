"""hullpack.matrix and hullpack.match, in one process and on a Dask cluster."""

import os
import pickle
import random
import signal
import threading

import numpy as np
import pytest
from shapely.geometry import MultiPoint, box, shape

import hullpack

CONCAVE = [box(0, 0, width, 2) - box(1, 1, width, 2) for width in (2, 3, 4)]


def convex_parts(count):
    draw = random.Random(count).random
    clouds = ([(9 * draw(), 5 * draw()) for _ in range(8)] for _ in range(count))
    return [hullpack.Part(MultiPoint(cloud).convex_hull) for cloud in clouds]


def test_a_matrix_holds_what_pair_gives():
    parts = convex_parts(5)
    matrix = hullpack.matrix(parts, mirror=True)
    assert [(a, b) for a, b, _ in matrix] == [(a, b) for a in range(5) for b in range(a, 5)]
    assert len(matrix) == 15
    table = np.array(matrix.hull_areas())
    for a, b, packing in matrix:
        assert packing == matrix[a, b] == hullpack.pair(parts[a], parts[b], mirror=True)
        assert table[a, b] == table[b, a] == packing.hull_area
    assert matrix[-1, 0].shapes == matrix[0, 4].shapes[::-1]
    assert pickle.loads(pickle.dumps(matrix)) == matrix
    with pytest.raises(IndexError):
        matrix[0, 5]


def test_a_matching_is_the_best_of_all_splits():
    parts = convex_parts(4)
    area = hullpack.matrix(parts).hull_areas()
    best = min(area[0][b] + area[c][d] for b, c, d in [(1, 2, 3), (2, 1, 3), (3, 1, 2)])
    matching = hullpack.match(parts)
    assert matching.status == "optimal"
    assert matching.total_hull_area == pytest.approx(best)
    assert matching.lower_bound == pytest.approx(best)
    assert matching.apart_area == pytest.approx(sum(part.hull_area for part in parts))
    assert pickle.loads(pickle.dumps(matching)) == matching


def test_a_matching_uses_every_copy():
    matching = hullpack.match(convex_parts(4), np.array([5000, 0, 7, 2]), angles=[90])
    (single,) = matching.singles
    assert single.placement.angle == 90
    used = [single.count * (index == single.part) for index in range(4)]
    total = single.hull_area
    for pair in matching.pairs:
        used[pair.a] += pair.count
        used[pair.b] += pair.count
        total += pair.count * shape(pair.packing).convex_hull.area
    assert used == [5000, 0, 7, 2]
    assert total == pytest.approx(matching.total_hull_area)


def test_convex_parts_gain_nothing_by_pairing():
    matching = hullpack.match(convex_parts(4), only_gains=True)
    assert (len(matching.pairs), len(matching.singles)) == (0, 4)


@pytest.mark.parametrize("quantities", [[1], [1, -1], [1, 2.5], [1, 10**12], {0: 1, 1: 1}])
def test_bad_quantities_are_refused(quantities):
    with pytest.raises(ValueError, match=r"quantit|copies"):
        hullpack.match(convex_parts(2), quantities)


# ---- Stopping ----


def cog(teeth):
    """Its teeth are deep and uneven, so that no bound is soon tight."""
    turns = np.linspace(0, 2 * np.pi, 2 * teeth, endpoint=False)
    radii = np.resize([10, 4], 2 * teeth) * np.random.default_rng(teeth).uniform(0.5, 1, 2 * teeth)
    return (
        radii[:, None]
        * (1 + 0.5 * np.cos(5 * turns))[:, None]
        * np.stack([np.cos(turns), np.sin(turns)], axis=1)
    )


# Each of these would run for hours.
ENDLESS = {"time_limit": float("inf"), "tolerance": 1e-9, "gap": 0.01}
LONG_CALLS = {
    "pair": lambda **more: hullpack.pair(cog(1001), cog(701), **ENDLESS, **more),
    "matrix": lambda **more: hullpack.matrix([cog(1001), cog(701)], **ENDLESS, **more),
    "match": lambda **more: hullpack.match([cog(1001), cog(701)], [3, 3], **ENDLESS, **more),
}


@pytest.mark.parametrize("call", LONG_CALLS)
def test_another_thread_runs_meanwhile_and_ctrl_c_stops_the_call(call):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))  # it needs the GIL
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            LONG_CALLS[call]()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)


@pytest.mark.parametrize("call", LONG_CALLS)
def test_an_exception_in_progress_comes_out(call):
    with pytest.raises(ZeroDivisionError):
        LONG_CALLS[call](progress=lambda _: 1 / 0)


def test_progress_can_stop_the_work():
    heard = []
    packing = LONG_CALLS["pair"](progress=lambda now: heard.append(now) or len(heard) < 3)
    assert (packing.status, len(heard)) == ("stopped", 3)
    assert packing.lower_bound <= packing.hull_area <= heard[-1].hull_area * (1 + 1e-9)
    with pytest.raises(hullpack.Cancelled):
        LONG_CALLS["matrix"](progress=lambda _: False)


# ---- Dask ----


@pytest.fixture(scope="module")
def client():
    from distributed import Client, LocalCluster

    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client


def worker_processes(client):
    client.wait_for_workers(2, timeout=60)
    return set(client.run(os.getpid).values())


@pytest.mark.xdist_group("cluster")
class TestCluster:
    def test_gives_the_same_matrix(self, client):
        heard = []
        parts = convex_parts(40)
        matrix = hullpack.matrix(
            parts, gap=0.1, angles="0,180", client=client, progress=heard.append
        )
        assert matrix == hullpack.matrix(parts, gap=0.1, angles="0,180")
        assert (heard[-1].done, heard[-1].total) == (820, 820)
        assert len(hullpack.matrix([], client=client)) == 0

    def test_gives_the_same_matching(self, client):
        parts, quantities = [*CONCAVE, *convex_parts(2)], [3, 2, 1, 2, 1]
        options = {"angles": [0, 90, 180, 270], "tolerance": 0.01, "cutoff": 1}
        there = hullpack.match(parts, quantities, client=client, **options)
        assert there == hullpack.match(parts, quantities, **options)

    def test_errors_and_stops_come_back(self, client):
        parts = convex_parts(9)
        for call in (hullpack.matrix, hullpack.match):
            with pytest.raises(ValueError, match="gap"):
                call(parts, gap=-1, client=client)
            with pytest.raises(ZeroDivisionError):
                call(parts, client=client, progress=lambda now: now.done == 0 or 1 / 0)
        stopping = {"client": client, "progress": lambda now: now.done == 0}
        with pytest.raises(hullpack.Cancelled):
            hullpack.matrix(parts, **stopping)
        matching = hullpack.match(parts, **stopping)
        assert (matching.status, len(matching.pairs), len(matching.singles)) == ("stopped", 4, 1)

    def test_packs_in_rounds(self, client):
        heard = []
        best = hullpack.pack(CONCAVE, effort=0.02, client=client, progress=heard.append)
        assert [now.done for now in heard] == [1, 2, 3, 4][: len(heard)]
        assert best.value == heard[-1].value == min(now.value for now in heard)
        assert hullpack.verify(best)
        with pytest.raises(ValueError, match="gap"):
            hullpack.pack(CONCAVE, gap=-1, client=client)

    def test_packs_from_its_start_and_outlives_a_worker(self, client):
        start = hullpack.pack(CONCAVE, [4, 4, 4], gap=0.1, effort=0.2)
        rushed = hullpack.pack(CONCAVE, [4, 4, 4], start=start, time_limit=1e-6, client=client)
        assert rushed.value <= start.value * (1 + 1e-10)

        before, values = worker_processes(client), []
        killer = threading.Timer(0.05, os.kill, (min(before), signal.SIGKILL))

        def kill_one_in_the_second_round(progress):
            values.append(progress.value)
            if progress.done == 1:
                killer.start()

        job = {"time_limit": 0.6, "client": client, "progress": kill_one_in_the_second_round}
        best = hullpack.pack(CONCAVE, [4, 4, 4], start=start, **job)
        assert worker_processes(client) != before
        assert len(values) == 4
        assert best.value == values[-1] <= start.value * (1 + 1e-10)
        assert hullpack.verify(best).distance >= 0.1 - 1e-9

    def test_nests_in_rounds_and_outlives_a_worker(self, client):
        victims, values = [min(worker_processes(client))], []

        def kill_one(progress):
            values.append(progress.value)
            if victims:
                os.kill(victims.pop(), signal.SIGKILL)

        job = {"roll": 7, "gap": 0.1, "effort": 0.04, "client": client}
        layout = hullpack.nest(CONCAVE, [3, 3, 3], progress=kill_one, **job)
        assert len(values) == 4
        assert values == sorted(values, reverse=True)
        assert layout.value == values[-1]
        assert hullpack.verify(layout).copy_count == 9

    def test_gives_the_same_matrix_when_a_worker_is_killed_midway(self, client):
        before = worker_processes(client)
        assert len(before - {os.getpid()}) == 2
        victims = [min(before)]

        def kill_one(progress):
            if victims and progress.done > progress.total / 4:
                # Blocks that it has solved but not handed over die with it too.
                os.kill(victims.pop(), signal.SIGKILL)

        parts = convex_parts(60)
        assert hullpack.matrix(parts, client=client, progress=kill_one) == hullpack.matrix(parts)
        assert not victims
