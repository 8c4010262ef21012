"""The SciPy, scikit-image and PyAbel side of speed.kts, which starts it.

Each line of standard input names a job. Its arguments are 0.npy, 1.npy, ... in the folder given on the
command line, and its result goes to result.npy there. The answer is a line with the seconds it took,
or "none" if its library is missing.
"""
import inspect
import math
import sys
import time
from pathlib import Path

import numpy as np
import scipy
import skimage
from scipy import fft, linalg, optimize
from skimage import color, data, restoration

try:
    import abel
except ImportError:
    abel = None


def paper(g):
    """The paper's Algorithms 1 and 2, then QR and SVD. Alpha costs nothing: it is told the 1% noise."""
    n = len(g)
    m = np.arange(1, n)
    stencil = (n + 1) ** 2 * np.concatenate([[np.pi**2 / 3], 2 * (-1.0) ** m / m**2])
    factor, _ = linalg.lapack.dpotrf(linalg.toeplitz(stencil))
    inverse, _ = linalg.lapack.dpotri(factor)
    kernel = -(inverse + np.triu(inverse, 1).T)
    window = linalg.toeplitz(np.arange(n) <= math.ceil(0.2 * n))
    weights = np.exp(-np.subtract.outer(g, g) ** 2 / 0.01) * window
    penalty = np.diag(weights.sum(axis=1)) - weights
    penalty *= linalg.norm(kernel) / linalg.norm(penalty)
    q, r = linalg.qr(np.vstack([kernel, penalty]), mode="economic", overwrite_a=True, check_finite=False)
    u, c, vt = linalg.svd(q[:n], check_finite=False)
    s2, beta = np.maximum(1 - c**2, 0), u.T @ g

    def excess(power):
        return linalg.norm(10**power * s2 / (c**2 + 10**power * s2) * beta) - 0.0101 * linalg.norm(g)

    alpha = 10 ** optimize.brentq(excess, -16, 12)
    return linalg.solve_triangular(r, vt.T @ (c / (c**2 + alpha * s2) * beta), check_finite=False)


def dense(kernel, g, alphas):
    """The standard form of the second difference by running sums, one SVD, and all alphas in one product."""
    n = kernel.shape[1]
    lines = np.linalg.qr(np.vander(np.linspace(-1, 1, n), 2))[0]
    q, r = np.linalg.qr(kernel @ lines)
    standard = kernel[:, ::-1].cumsum(axis=1).cumsum(axis=1)[:, n - 3 :: -1]
    overlap = q.T @ standard
    u, s, vt = linalg.svd(standard - q @ overlap, full_matrices=False, overwrite_a=True, check_finite=False)
    y = (s * (u.T @ (g - q @ (q.T @ g))) / (s**2 + alphas[:, None])) @ vt
    lifted = np.pad(y, ((0, 0), (2, 0))).cumsum(axis=1).cumsum(axis=1)
    return lifted + (lines @ linalg.solve_triangular(r, (q.T @ g)[:, None] - overlap @ y.T)).T


def wiener(image, psf):
    return restoration.unsupervised_wiener(image, psf, clip=False)[0]


def lucy(image, psf):
    return restoration.richardson_lucy(image, psf, 30, clip=False)


def decay(t, tau, g):
    """Lawson and Hanson's method at 20 alphas, each on the kernel above the penalty."""
    kernel, n = np.exp(-np.outer(t, 1 / tau)), len(tau)
    stacked = (np.vstack([kernel, math.sqrt(alpha) * np.eye(n)]) for alpha in np.geomspace(1e2, 1e-4, 20))
    return np.array([optimize.nnls(a, np.pad(g, (0, n)), maxiter=50 * n)[0] for a in stacked])


def relaxation(first, second, g):
    """Butler, Reeds and Dawson: Newton steps on the dual of the compressed problem, at 20 falling alphas."""
    (u1, s1, v1), (u2, s2, v2) = (linalg.svd(k, full_matrices=False) for k in (first, second))
    i, j = np.nonzero(np.outer(s1, s2) > 1e-6 * s1[0] * s2[0])
    kernel = ((s1[i] * s2[j])[:, None, None] * v1[i, :, None] * v2[j, None, :]).reshape(len(i), -1)
    d, maps = (u1.T @ g @ u2)[i, j], []
    c = np.zeros(len(d))
    for alpha in np.geomspace(1e3, 1e-3, 20):

        def dual(c):
            return (np.sum(np.maximum(c @ kernel, 0) ** 2) + alpha * c @ c) / 2 - c @ d

        for _ in range(200):
            free = kernel[:, c @ kernel > 0]
            hessian = free @ free.T + alpha * np.eye(len(d))
            gradient = hessian @ c - d
            if linalg.norm(gradient) <= 1e-8 * linalg.norm(d):
                break
            step, here = linalg.cho_solve(linalg.cho_factor(hessian), gradient), dual(c)
            c = c - next((step / 2**k for k in range(40) if dual(c - step / 2**k) < here), step)
        maps.append(np.maximum(c @ kernel, 0))
    return np.array(maps)


def daun(g):
    """Tikhonov's method on onion peeling, told its alpha. Its basis is made anew."""
    abel.daun.cache_cleanup()
    return abel.daun.daun_transform(g, reg=("L2", 100.0), basis_dir=None, verbose=False)


def photographs():
    """Four photographs of 512 x 512, side by side."""
    return np.block([[data.camera() / 255, color.rgb2gray(data.astronaut())], [data.brick() / 255, data.moon() / 255]])


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    print(f"SciPy {scipy.__version__}, scikit-image {skimage.__version__}", f"and PyAbel {abel.__version__}" if abel else "", flush=True)
    for line in sys.stdin:
        job = globals()[line.strip()]
        if job is daun and abel is None:
            print("none", flush=True)
            continue
        arguments = [np.load(folder / f"{i}.npy") for i in range(len(inspect.signature(job).parameters))]
        with fft.set_workers(-1):
            start = time.perf_counter()
            result = job(*arguments)
            seconds = time.perf_counter() - start
        np.save(folder / "result.npy", result)
        print(seconds, flush=True)
