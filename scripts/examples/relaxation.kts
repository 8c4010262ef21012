// The distribution of T2 from an NMR echo train on an offset.
val t2 = exponentials(tau = geomspace(1e-3, 1, 100), t = linspace(5e-4, 4, 4000)) // s
val pores = function { exp(-(ln(it / 0.01) / 0.5).pow(2)) + 2 * exp(-(ln(it / 0.2) / 0.4).pow(2)) }

val spectrum = problem {
    kernel = t2
    data = (t2 * pores + 0.3).withNoise(gaussian(0.01))
    background = constant
    constraint = nonNegative
    truth = pores
}.solve()
println("bound fluid: ${spectrum.resampled { it.signal.between(0, 0.033).sum() / it.signal.sum() }.interval(0.95)}")
spectrum.plot() + xlab("T2 (s)")
