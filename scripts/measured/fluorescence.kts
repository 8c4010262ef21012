// The lifetimes of Atto550 on DNA, from a photon-counting decay and the instrument's response (see README.md here).
val folder = param("reference", "../../../shared") + "/measured/fluorescence"
val (counts, irf) = listOf("Atto550_DNA.txt", "irf.txt").map { readSignal("$folder/$it").slice(210..3879) }
val decays = exponentials(tau = geomspace(0.1, 20, 100)) // in ns
val lifetimes = problem {
    kernel =
        convolution((irf - 0.69).shift(fitted("shift", -8..8)).normalized().values, zeroPadded, center = 0) * decays
    data = counts.mapX { channel -> (channel - counts.x[0]) * 0.02743484 }
    misfit = poisson; background = constant; constraint = nonNegative
}.solve()
lifetimes
