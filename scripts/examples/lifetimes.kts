// Fluorescence lifetimes from photon counts, under a response that is delayed by an unknown time.
val t = linspace(0, 25, 512) // ns
val tau = geomspace(0.2, 10, 60)
val irf = function { exp(-((it - 2) / 0.15).pow(2)) }.on(t).normalized()
fun decays(shift: Double) = convolution(irf.shift(shift).values, zeroPadded, center = 0) * exponentials(tau, t)
val amounts = function { 1500 * exp(-(ln(it / 0.8) / 0.2).pow(2)) + 900 * exp(-(ln(it / 4) / 0.2).pow(2)) }
val histogram = (decays(1.6) * amounts + 3).let { it.withNoise(poisson(peak = it.max())) }

val decay = problem {
    kernel = decays(fitted("shift", -5..5))
    data = histogram
    misfit = poisson
    background = constant
    constraint = nonNegative
    truth = amounts
}.solve()
println("mean lifetime: ${decay.resampled(50) { (it.values * it.x * it.x).sum() / (it.values * it.x).sum() }} ns")
decay.plot() + xlab("lifetime (ns)")
