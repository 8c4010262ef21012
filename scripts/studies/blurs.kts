// auto on photographs, from almost no blur to heavy blur, under each penalty; docs/choosing.md gives the figures.
@file:Import("pictures.kts")

val side = if (quick) 44 else 128
val penalties = mapOf(
    "identity" to identity,
    "derivative(1)" to derivative(1),
    "laplacian(neumann)" to laplacian(neumann),
    "totalVariation" to totalVariation,
    "adaptiveGraph()" to adaptiveGraph(),
)
val blurs = listOf(gaussianBlur(2), gaussianBlur(0.5), gaussianBlur(1), gaussianBlur(4), diskBlur(3))

class Loss(val decibels: Double, val belowInput: Boolean, val warned: Boolean)

val losses = penalties.mapValues { (_, chosen) ->
    photographs().flatMap { whole ->
        val scene = whole.crop(0..<side, 0..<side)
        blurs.take(if (quick) 1 else blurs.size).flatMap { blur ->
            (if (quick) listOf(0.01) else listOf(0.003, 0.03)).map { level ->
                problem {
                    kernel = blur
                    truth = scene
                    penalty = chosen
                    noise = gaussian(level, seed = 31)
                } to scene
            }
        }
    }.parallelStream().map { (declared, scene) ->
        val solution = declared.engine.solve()
        val best = declared.engine.alpha(oracle(within = solution.alpha() / 1e4..solution.alpha() * 1e4)).solve()
        val input = declared.data.psnr(scene)
        Loss(max(0.0, best.psnr() - solution.psnr()), solution.psnr() < input, solution.warnings().isNotEmpty())
    }.toList()
}
val statistics = mapOf<String, (List<Loss>) -> Number>(
    "median" to { runs -> median(runs.map { it.decibels }) },
    "90th percentile" to { runs -> percentile(90)(runs.map { it.decibels }) },
    "worst" to { runs -> runs.maxOf { it.decibels } },
    "below the input" to { runs -> runs.count { it.belowInput } },
    "of those unwarned" to { runs -> runs.count { it.belowInput && !it.warned } },
    "warned above it" to { runs -> runs.count { !it.belowInput && it.warned } },
)
table(losses.keys, statistics.keys, "dB below the best alpha", format = "%.2f") { row, column ->
    statistics.getValue(column)(losses.getValue(row))
}
