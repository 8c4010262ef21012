// A T1-T2 map from inversion recovery with echoes, where the inversion b is imperfect.
val times = geomspace(1e-3, 3, 30) // s
fun recovery(b: Double) = separable(
    mixture(times, x = geomspace(1e-3, 10, 16)) { t, t1 -> 1 - b * exp(-t / t1) },
    exponentials(times, t = linspace(1e-3, 1, 500)),
)
fun spot(i: Int, j: Int, row: Int, column: Int) = exp(-(hypot(i - row * 1.0, j - column * 1.0) / 2.5).pow(2))
val fluids = image(30, 30) { i, j -> spot(i, j, 12, 8) + spot(i, j, 22, 18) }

val map = problem {
    kernel = recovery(fitted("b", 1.5..2))
    data = (recovery(1.85) * fluids).withNoise(gaussian(0.005))
    constraint = nonNegative
    truth = fluids
}.solve()
map.plot() + labs(x = "T2 (s)", y = "T1 (s)")
