"""Times the command line beside short Python scripts that do the same job, from .npy to .npy.

Run from the project's root after `mvn package`, with GNU time and conda-forge's numpy, scipy,
py-opencv and pykrige. Only this benchmark needs them; the product and its tests do not.
An argument picks the rows whose name holds it.
"""

import statistics
import subprocess
import sys
import tempfile

import numpy as np
from scipy.ndimage import gaussian_filter, shift

ROUNDS = 5
SIDE = 512
SAMPLED = np.linspace(0, 199, 25).round().astype(int)

READ = """
import sys
import numpy as np
stack = np.load(sys.argv[1])
known = np.flatnonzero(~np.isnan(stack).all((1, 2)))
"""

PCHIP = READ + """
from scipy.interpolate import PchipInterpolator
np.save(sys.argv[2], PchipInterpolator(known, stack[known])(np.arange(len(stack))).astype("f4"))
"""

DIS = READ + """
import cv2
low, high = stack[known].min(), stack[known].max()
grey = {t: ((stack[t] - low) * (255 / (high - low))).astype("u1") for t in known}
grid = np.dstack(np.meshgrid(np.arange(stack.shape[2]), np.arange(stack.shape[1]))).astype("f4")
dis = cv2.DISOpticalFlow_create(cv2.DISOPTICAL_FLOW_PRESET_MEDIUM)
def pull(plane, flow):
    return cv2.remap(plane, grid - flow, None, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
for a, b in zip(known, known[1:]):
    forth, back = dis.calc(grey[a], grey[b], None), dis.calc(grey[b], grey[a], None)
    for t in range(a + 1, b):
        u = float((t - a) / (b - a))
        stack[t] = (1 - u) * pull(stack[a], u * forth) + u * pull(stack[b], (1 - u) * back)
np.save(sys.argv[2], stack)
"""

PYKRIGE = READ + """
from pykrige.ok import OrdinaryKriging
y, x = np.nonzero(np.isfinite(stack[0]))
model = OrdinaryKriging(x, y, stack[0, y, x], variogram_model="exponential")
down, across = (np.arange(float(side)) for side in stack.shape[1:])
values, variances = model.execute("grid", across, down, backend="C", n_closest_points=64)
np.save(sys.argv[2], values.astype("f4"))
np.save(sys.argv[2] + ".sd.npy", np.sqrt(np.abs(variances)).astype("f4"))
"""


def texture(seed, grain):
    field = gaussian_filter(np.random.default_rng(seed).normal(size=(SIDE, SIDE)), grain, mode="wrap")
    return field / field.std()


def still(t):
    """Six patterns that brighten and fade in place."""
    return sum(18 * texture(k, 8) * np.cos(k * t / 60) for k in range(6))


def radio(t):
    """Three transmitters that travel over fixed shadowing, in dBm."""
    y, x = np.mgrid[:SIDE, :SIDE]
    places = [(60 + 1.9 * t, 120 + 0.5 * t), (450 - 1.2 * t, 420 - t), (250, 480 - 1.6 * t)]
    power = sum((50 + (x - a) ** 2 + (y - b) ** 2) ** -1.5 for a, b in places)
    return 10 * np.log10(power) + 4 * texture(0, 6)


def drift(t):
    """A fine texture that slides as a whole, so that motion is followed at full resolution."""
    return 20 * shift(texture(0, 2), (0.3 * t, 0.7 * t), order=1, mode="grid-wrap")


def save(path, planes, sampled, count):
    stack = np.full((count, *planes[0].shape), np.nan, "f4")
    stack[sampled] = planes
    np.save(path, stack)


def noisy(scene, noise):
    random = np.random.default_rng(9)
    return [scene(t) + noise * random.normal(size=(SIDE, SIDE)) for t in SAMPLED], SAMPLED, 200


def long_series():
    """64 x 64 x 11,500 with 39 frames dropped."""
    kept = np.flatnonzero(np.arange(11_500) % 295 != 150)
    course = np.cos(np.outer(kept, np.arange(1, 5)) / 40).astype("f4")
    patterns = np.array([texture(k, 4)[:64, :64] for k in range(4)], "f4")
    noise = np.random.default_rng(9).standard_normal((len(kept), 64, 64), "f4")
    return 10 * np.tensordot(course, patterns, 1) + noise, kept, 11_500


def survey():
    """One drive along eight winding roads of a map of 264 x 185 cells, of which it meets about 700."""
    random = np.random.default_rng(9)
    signal = (radio(0) + 2 * random.normal(size=(SIDE, SIDE)))[:185, :264]
    driven = np.full(signal.shape, np.nan)
    for _ in range(8):
        heading = random.uniform(0, 2 * np.pi) + np.cumsum(random.normal(0, 0.1, 100))
        y, x = (np.cumsum([np.sin(heading), np.cos(heading)], 1).T + random.uniform((45, 65), (140, 200))).T
        road = np.clip(y, 0, 184).astype(int), np.clip(x, 0, 263).astype(int)
        driven[road] = signal[road]
    return [driven], [0], 1


def city(count):
    """Maps of 1000 x 1000 cells, of which a random thousandth is read in each slice."""
    random = np.random.default_rng(9)
    level, swing = (gaussian_filter(random.normal(size=(1000, 1000)), grain) for grain in (25, 60))
    maps = (-80 + 8 * level / level.std() + 3 * np.sin(t / 9) * swing / swing.std() for t in range(count))
    noisy_maps = (own + random.normal(size=own.shape) for own in maps)
    return [np.where(random.random(own.shape) < 0.001, own, np.nan).astype("f4") for own in noisy_maps], range(count), count


def measure(command):
    """The seconds, and the peak of resident memory in MB."""
    done = subprocess.run(["time", "-f", "%e %M", *command], check=True, capture_output=True, text=True)
    seconds, kilobytes = done.stderr.split()[-2:]
    return float(seconds), int(kilobytes) / 1024


def compare(name, command, yardstick):
    runs = np.array([[measure(command), measure(yardstick)] for _ in range(ROUNDS)])
    (ours, memory), (theirs, their_memory) = np.median(runs, 0)
    ratio = statistics.median(runs[:, 0, 0] / runs[:, 1, 0])
    print(f"{name:32} {ours:5.2f} s {memory:5.0f} MB / {theirs:5.2f} s {their_memory:5.0f} MB = {ratio:.2f}")


with tempfile.TemporaryDirectory() as folder:
    source, target = f"{folder}/in.npy", f"{folder}/out.npy"
    bmta = ["java", "-jar", "target/bmta-cli.jar", "reconstruct", f"input={source}", f"output={target}"]
    band = [*bmta, f"uncertainty_output={folder}/sd.npy"]
    scipy, opencv, pykrige = ([sys.executable, "-c", script, source, target] for script in (PCHIP, DIS, PYKRIGE))
    for name, stack, command, yardstick in [
        ("still / SciPy", lambda: noisy(still, 1), bmta, scipy),
        ("still, motion=false / SciPy", lambda: noisy(still, 1), [*bmta, "motion=false"], scipy),
        ("radio / OpenCV", lambda: noisy(radio, 0.2), bmta, opencv),
        ("drift / OpenCV", lambda: noisy(drift, 1), bmta, opencv),
        ("survey / PyKrige", survey, [*band, "fill=everywhere"], pykrige),
        ("still with uncertainty / without", lambda: noisy(still, 1), band, bmta),
        ("radio with uncertainty / without", lambda: noisy(radio, 0.2), band, bmta),
        ("long with report / without", long_series, [*bmta, f"report={folder}/report.json"], bmta),
    ]:
        if all(word in name for word in sys.argv[1:]):
            save(source, *stack())
            compare(name, command, yardstick)
    for count in (25, 100) if all(word in "city" for word in sys.argv[1:]) else ():
        save(source, *city(count))
        seconds, memory = measure(["java", "-Xmx500m", *bmta[1:], "fill=everywhere"])
        print(f"{f'city of {count} slices, one run':32} {seconds:5.1f} s {memory:5.0f} MB")
