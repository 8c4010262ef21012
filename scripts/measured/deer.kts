// The distances between two spin labels on maltose-binding protein, from four-pulse DEER (see README.md here).
fun dipolar(phase: Double) = (0..<200).sumOf { cos(phase * (1 - 3 * ((it + 0.5) / 200).pow(2))) } / 200
val distances = problem {
    val (t0, k) = fitted("t0", 0.2..0.5) to fitted("k", 0..0.2)
    kernel = integral(linspace(1.5, 7, 100)) { t, r -> exp(-k * abs(t - t0)) * dipolar(326.98 * (t - t0) / r.pow(3)) }
    data = readSignal(param("reference", "../../../shared") + "/measured/deer/mbp.csv")
    background = terms("unmodulated" to function { t -> exp(-k * abs(t - t0)) })
    penalty = derivative(2); constraint = nonNegative
}.solve()
distances
