// A small paper: how do a new rule, a new filter, an iteration and graphLa+ compare with the built-in methods?
val robustGcv = rule("robust GCV") { trial ->
    val rest = trial.dataSize - 1.4 * trial.degreesOfFreedom
    if (rest > 0) trial.residualNorm.pow(2) / rest.pow(2) else Double.POSITIVE_INFINITY
}
val showalter = spectralFilter("Showalter") { sigma, alpha -> 1 - exp(-sigma * sigma / alpha) }
val landweber = iteration("Landweber") { k, g ->
    val step = 1 / k.norm.pow(2)
    generateSequence(k.adjoint * g * step) { f -> f + k.adjoint * (g - k * f) * step }
}

fun refinements(p: Problem) = generateSequence(p.solve()) { last ->
    p.with { penalty = similarityGraph(neighbours = 3, sigma = 0.04).guidedBy(last) }.solve()
}
val graphLaPlus = solver("graphLa+") { p -> refinements(p).elementAt(4) }

val steps = problem {
    kernel = gaussianBlur(2)
    truth = signal((0..<80).map { it / 16 % 2 + it / 80.0 })
}
val study = experiment(steps) {
    method = vary("method", tikhonov, truncatedSvd, cgls, showalter, landweber, graphLaPlus)
    alpha = vary("rule", auto, gcv, robustGcv)
    noise = gaussian(0.01, seed = vary("seed", 1..if (param("quick", false)) 1 else 20))
}
study.table(rows = "method", columns = "rule", best = lowestInColumn).save("methods.tex")

val iterates = listOf(cgls, landweber).map { "$it" to steps.with { method = it }.iterates(40) }
val refined = signal(1..40, refinements(steps).take(40).map { it.rre }.toList())
plot(iterates.toMap() + ("graphLa+" to refined), yLabel = "RRE", logY = true)
