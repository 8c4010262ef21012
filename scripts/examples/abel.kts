// A slice through two nested shells, from their projection. The axis of symmetry is column 0.
val shells = image(200, 128) { i, j ->
    val r = hypot(i - 100.0, j * 1.0)
    exp(-((r - 50) / 3).pow(2)) + exp(-((r - 85) / 3).pow(2)) * (j / max(r, 1.0)).pow(2)
}
val slice = problem {
    kernel = eachRow(abel)
    truth = shells
    noise = gaussian(0.03)
    penalty = derivative(1)
}.solve()
plot("slice" to slice, "truth" to shells)
