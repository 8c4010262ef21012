// Particle sizes from dynamic light scattering, by way of the intensity correlation g2.
val radii = geomspace(1, 1000, 80) // nm
val field = mixture(radii, x = geomspace(1e-6, 0.1, 200)) { lag, r -> exp(-8.5e4 / r * lag) } // q² kT / (6 pi eta)
val sizes = function { 0.06 * exp(-(ln(it / 10) / 0.35).pow(2)) + 0.09 * exp(-(ln(it / 120) / 0.3).pow(2)) }
val g2 = (field * sizes).map { 1 + it * it }.withNoise(gaussian(0.0005))

val g1 = g2.map { sign(it - 1) * sqrt(abs(it - 1)) }
val particles = problem {
    kernel = field
    data = g1
    weights = g1.map { max(abs(it), 0.05) } // the root divides the noise by 2 g1
    penalty = derivative(2)
    constraint = nonNegative
    truth = sizes
}.solve()
particles.plot() + xlab("hydrodynamic radius (nm)")
