"""Times the command line beside a Python process that does the same job with SciPy's PCHIP.

Run from the project's root after `mvn package`. Both go from .npy to .npy: 25 planes of
512 x 512 filled to 200. Only this benchmark needs Python; the product and its tests do not.
"""

import statistics
import subprocess
import sys
import tempfile
import time

import numpy as np
from scipy.ndimage import gaussian_filter

PCHIP = """
import sys
import numpy as np
from scipy.interpolate import PchipInterpolator
stack = np.load(sys.argv[1])
known = np.flatnonzero(~np.isnan(stack).all((1, 2)))
np.save(sys.argv[2], PchipInterpolator(known, stack[known])(np.arange(len(stack))).astype("f4"))
"""


def seconds(command):
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


with tempfile.TemporaryDirectory() as folder:
    random = np.random.default_rng(0)
    patterns = 500 * gaussian_filter(random.normal(size=(6, 512, 512)), (0, 8, 8))
    stack = np.full((200, 512, 512), np.nan, "f4")
    for t in np.linspace(0, 199, 25).round().astype(int):
        weights = np.cos(np.arange(6) * t / 60)
        stack[t] = np.tensordot(weights, patterns, 1) + random.normal(size=(512, 512))
    source, target = f"{folder}/in.npy", f"{folder}/out.npy"
    np.save(source, stack)
    commands = {
        "BMTA": ["java", "-jar", "target/bmta-cli.jar", "reconstruct", f"input={source}", f"output={target}"],
        "SciPy": [sys.executable, "-c", PCHIP, source, target],
    }
    runs = [[seconds(command) for command in commands.values()] for _ in range(9)]
    ours, theirs = (statistics.median(times) for times in zip(*runs))
    print(f"BMTA {ours:.2f} s, SciPy {theirs:.2f} s, ratio {ours / theirs:.2f}")
