// The joint distribution of T1 and T2 in Berea sandstone, from inversion recovery with CPMG (see README.md here).
val echoes = image(readMatrix(param("reference", "../../../shared") + "/measured/relaxation-map/berea.csv"))
val map = problem {
    val b = fitted("b", 1.5..2)
    val recovery = mixture(geomspace(1e-3, 10, 50), x = geomspace(1e-3, 3, 16)) { t, t1 -> 1 - b * exp(-t / t1) }
    kernel = separable(recovery, exponentials(geomspace(1e-4, 10, 50), t = linspace(1e-4, 0.1024, 1024)))
    data = echoes; constraint = nonNegative
}.solve()
map
