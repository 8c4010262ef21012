// Distances between spin labels from a DEER trace, under a background that multiplies it.
val cosines = linspace(0.005, 0.995, 100).map { 1 - 3 * it * it }
fun dipolar(k: Double) = integral(linspace(2, 6, 60), x = linspace(0, 3, 150)) { t, r ->
    // µs and nm
    exp(-k * t) * cosines.sumOf { cos(326.98 * t / r.pow(3) * it) } / cosines.size
}
val labels = function { 0.5 * exp(-((it - 3.2) / 0.25).pow(2)) + 0.25 * exp(-((it - 4.1) / 0.3).pow(2)) }
val trace = (dipolar(0.1) * labels + function { 0.65 * exp(-0.1 * it) }).withNoise(gaussian(0.005))

val distances = problem {
    val k = fitted("k", 0..0.5)
    kernel = dipolar(k)
    data = trace
    background = terms("unmodulated" to function { exp(-k * it) })
    penalty = derivative(2)
    constraint = nonNegative
    truth = labels
}.solve()
distances.plot() + xlab("distance (nm)")
