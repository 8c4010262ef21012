// The lifetimes of Atto550 on DNA, from a photon-counting decay and the instrument's response (see README.md here).
val folder = param("reference", "../../../shared") + "/measured/fluorescence"
val (counts, irf) = listOf("Atto550_DNA.txt", "irf.txt").map { readSignal("$folder/$it").slice(210..3879) }
val lifetimes = problem {
    val response = convolution((irf - 0.69).shift(fitted("shift", -8..8)).normalized(), zeroPadded, center = 0)
    kernel = response * exponentials(geomspace(0.1, 20, 100), t = counts.x.map { (it - counts.x[0]) * 0.02743484 })
    data = signal(counts.values); misfit = poisson; background = constant; constraint = nonNegative
}.solve()
println("mean lifetime: %.3f ns".format(lifetimes.run { (values * x * x).sum() / (values * x).sum() }))
lifetimes
