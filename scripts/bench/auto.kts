// How far auto's error lies above that of the best alpha in hindsight, and how often it warns.
// docs/choosing.md gives the figures. Choose tables with --set parts=classic,rules.
@file:Import("../paper/common.kts")
@file:Import("generated.kts")
@file:Import("distributions.kts")

import org.wellposed.linalg.Warning
import java.util.Random

val parts = param("parts", "classic,generated,nonNegative,rules").split(",")
val draws = param("draws", if (quick) 1 else 4)
val count = param("generated", if (quick) 6 else 1000)
val firstSeed = param("seed", 50_000)

val classics = listOf(shaw, baart, heat, foxgood, wing, iLaplace).map { problem { kernel = it } } + papers(deriv2) +
    listOf(phillips, gravity, spikes).map { problem { kernel = it } } + papers(sineKernel)

fun papers(own: Kernel) = listOf(f1, f2, f3, f4).map { f ->
    problem {
        kernel = own
        truth = f
    }
}

/** Each classic problem at each size, level of noise and penalty, with the level. */
fun classic(correlated: Boolean) = classics.flatMapIndexed { index, base ->
    val levels = if (quick) listOf(0.01) else listOf(0.001, 0.01, 0.05)
    (if (quick) listOf(32) else listOf(32, 64, 100)).flatMap { size ->
        val sized = base.with { n = size }
        val clean = sized.with { noise = none }.data
        val exact = Signal(sized.engine.solve().truth().get())
        levels.flatMap { level ->
            (0..<draws).flatMap { draw ->
                val seed = firstSeed + 1000 * index + 3 * size + levels.indexOf(level) + 301 * draw
                val noisy = if (correlated) {
                    Random(7919L * seed).let { clean.withDrift(level, it.nextDouble(0.5, 0.9), it) }
                } else {
                    clean.withNoise(gaussian(level, seed))
                }
                listOf(identity, derivative(1)).map { chosen ->
                    level to sized.with {
                        data = noisy
                        truth = exact
                        penalty = chosen
                    }
                }
            }
        }
    }
}

class Outcome(val ratio: Double, val warned: Boolean)

/** Each problem's error under a rule, over that under the oracle. */
fun outcomes(problems: List<Problem>, rule: (Int) -> Rule = { auto }) = problems.indices.toList().parallelStream().map {
    val solution = problems[it].engine.alpha(rule(it)).solve()
    // That iLaplace's grid is uneven is said of every run, and so tells nothing of this one.
    val warned = solution.typedWarnings().any { warning -> warning.kind() != Warning.Kind.UNEVEN_GRID }
    Outcome(solution.rre() / problems[it].engine.alpha(oracle).solve().rre(), warned)
}.toList()

fun share(runs: List<Outcome>, holds: (Outcome) -> Boolean) = 100.0 * runs.count(holds) / max(1, runs.size)

val statistics = mapOf<String, (List<Outcome>) -> Number>(
    "runs" to { it.size },
    "median" to { runs -> median(runs.map { it.ratio }) },
    "90th percentile" to { runs -> percentile(90)(runs.map { it.ratio }) },
    "worst" to { runs -> runs.maxOf { it.ratio } },
    "above 5" to { runs -> runs.count { it.ratio > 5 } },
    "of those warned" to { runs -> runs.count { it.ratio > 5 && it.warned } },
    "% warned below 2" to { runs -> share(runs.filter { it.ratio < 2 }) { it.warned } },
)

fun summary(title: String, results: Map<String, List<Outcome>>) =
    table(results.keys, statistics.keys, title, format = "%.4g") { row, column ->
        statistics.getValue(column)(results.getValue(row))
    }

val sets = buildMap {
    if ("classic" in parts) {
        put("classic", outcomes(classic(correlated = false).map { it.second }))
        put("classic, correlated", outcomes(classic(correlated = true).map { it.second }))
    }
    if ("generated" in parts) {
        for ((name, colour) in Colour.entries.associateBy { "generated, ${it.name.lowercase()}" }) {
            put(name, outcomes(List(count) { generated(Random(7919L * (firstSeed + it)), colour) }))
        }
    }
    if ("nonNegative" in parts) {
        for ((name, flaw) in listOf(
            "nonNegative",
            "nonNegative, model error",
            "nonNegative, counts",
        ).zip(Flaw.entries)) {
            put(name, outcomes(List(count / 5) { distribution(Random(7919L * (firstSeed + it)), flaw) }))
        }
    }
}

fun others(): Table {
    val (levels, problems) = classic(correlated = false).unzip()
    val rules = mapOf<String, (Int) -> Rule>(
        "discrepancy, told the noise" to { discrepancy(level = levels[it]) },
        "discrepancy()" to { discrepancy() },
        "gcv" to { gcv },
        "lCurve" to { lCurve },
        "quasiOptimality" to { quasiOptimality },
        "ncp" to { ncp },
    )
    return summary("The other rules on the classic problems", rules.mapValues { outcomes(problems, it.value) })
}

listOfNotNull(summary("auto's error over the best alpha's", sets), if ("rules" in parts) others() else null)
