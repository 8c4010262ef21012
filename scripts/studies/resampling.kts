// How often resampled's 95% interval holds the true number. docs/measurements.md gives the figures.
val quick = param("quick", false)
val (simulations, repeats) = if (quick) 2 to 4 else 200 to 60

val tau = geomspace(0.05, 2, 16)
val amounts = signal(tau, tau.map { exp(-(ln(it / 0.35) / 0.6).pow(2)) })
val base = problem {
    kernel = exponentials(tau, t = linspace(0, 5, 80))
    truth = amounts
}
val cases = mapOf<String, Settings.(Int) -> Unit>(
    "linear" to { seed -> noise = gaussian(0.01, seed) },
    "nonNegative" to { seed ->
        noise = gaussian(0.01, seed)
        constraint = nonNegative
    },
    "nonNegative, counts" to { seed ->
        noise = poisson(peak = 2000, seed)
        misfit = poisson
        constraint = nonNegative
    },
)
val numbers = mapOf<String, (Signal) -> Double>(
    "total" to { it.sum() },
    "mean time" to { (it.values * it.x).sum() / it.sum() },
    "height of the peak" to { it[8] },
)

val covered = cases.mapValues { (_, change) ->
    (1..simulations).map { seed ->
        val solution = base.with { change(seed) }.solve()
        numbers.mapValues { (_, number) ->
            number(amounts) in
                solution.resampled(repeats) { number(it.signal) }.interval(0.95)
        }
    }
}
table(cases.keys, numbers.keys, "Per cent of the 95% intervals that hold the truth", format = "%.0f") { case, number ->
    100.0 * covered.getValue(case).count { it.getValue(number) } / simulations
}
