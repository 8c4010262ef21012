// The pair distances p(r) of a sphere of radius 40 Å, from its small-angle scattering.
val debye = integral(linspace(0, 90, 91), x = linspace(0.005, 0.25, 300)) { q, r ->
    if (r ==
        0.0
    ) {
        1
    } else {
        sin(q * r) / (q * r)
    }
}
val sphere = function { r -> if (r < 80) r * r * (1 - 1.5 * r / 80 + 0.5 * (r / 80).pow(3)) / 1e4 else 0 }
val intensity = (debye * sphere + 0.02).withNoise(poisson(peak = 1e5))

val pairs = problem {
    kernel = debye
    data = intensity
    weights = 1 / sqrt(intensity * intensity.max() / 1e5)
    background = constant
    penalty = laplacian(dirichlet)
    constraint = nonNegative
    truth = sphere
}.solve()
println("Rg: ${pairs.resampled { sqrt((it.values * it.x * it.x).sum() / it.values.sum() / 2) }} Å")
pairs.plot(band = 0.95) + xlab("r (Å)")
