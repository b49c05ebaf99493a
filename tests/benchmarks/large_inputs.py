"""A long pipeline in the page, and a million pipes in the library."""

import tempfile
import timeit
from pathlib import Path
from statistics import median

import numpy

import hazenwilliams as hw

from .harness import next_answer, report, visit, wait_until_stored


def table(count):
    rows = (
        f"S{index},{20 + index % 977},{250 + index % 89},{110 + index % 31},0.{index % 9}" for index in range(count)
    )
    return "\n".join(["name,length (m),diameter (mm),c,k", *rows]).encode()


def long_pipeline(bench):
    times = {500: [], 5000: []}
    with bench.page() as page, tempfile.TemporaryDirectory() as folder:
        visit(page, bench.site.url + "calculators/pipeline/")
        wait_until_stored(page)
        page.evaluate("probe.blocked = []")
        for run in range(bench.runs):
            for count, found in times.items():
                # Given as a path, since the driver would unpack a buffer on the page's own thread.
                path = Path(folder, "line.csv")
                path.write_bytes(table(count - run))
                page.set_input_files("[type=file]", path)
                found.append(next_answer(page))
        longest = max(page.evaluate("probe.blocked"), default=0)
    small, large = map(median, times.values())
    report(
        "5,000 segments against 500, file to answer", f"{large / small:.1f} times ({large:.0f} ms)", large / small, 12
    )
    report("longest task on the page meanwhile", f"{longest:.0f} ms")


def arrays():
    random = numpy.random.default_rng(1)
    q, d, length, c = (random.uniform(*span, 1_000_000) for span in ((0.001, 1), (0.02, 1), (1, 5000), (60, 150)))
    pairs = [
        (
            timeit.timeit(lambda: hw.head_loss(flow=q, diameter=d, length=length, c=c), number=3),
            timeit.timeit(lambda: 10.67 * length * q**1.852 / (c**1.852 * d**4.87), number=3),
        )
        for _ in range(15)
    ]
    ours, bare = map(median, zip(*pairs, strict=True))
    report("library on 1,000,000 pipes", f"{ours / bare:.2f} of bare NumPy", ours / bare, 1.5)


def measure(bench):
    long_pipeline(bench)
    arrays()
