// Does each short cut of the plan earn its place? It must be at least twice as fast as the general solver, on a whole
// solve under gcv. docs/performance.md gives the figures.
import org.wellposed.solver.Methods
import org.wellposed.solver.Plan
import java.util.concurrent.FutureTask
import java.util.concurrent.TimeUnit
import java.util.concurrent.TimeoutException
import kotlin.concurrent.thread

val quick = param("quick", false)

fun size(full: Int) = if (quick) 24 else full

fun steps(count: Int) = signal((0..<count).map { 6 * it / count % 3 / 2.0 })

fun disk(side: Int) = image(side, side) { i, j -> if (hypot(i - side / 2.0, j - side / 3.0) < side / 4.0) 1 else 0 }

fun stored(count: Int) = matrix(image(count, count) { i, j -> exp(-((i - j) / (4 + 3.0 * i / count)).pow(2)) })

val cases = mapOf(
    Plan.TRANSFORM to problem {
        kernel = gaussianBlur(2)
        truth = disk(size(512))
        penalty = laplacian(neumann)
    },
    Plan.BAND to problem {
        kernel = stored(size(1000))
        truth = steps(size(1000))
        penalty = derivative(2)
    },
    Plan.GSVD to problem {
        kernel = gravity
        n = size(300)
        penalty = derivative(1)
    },
    Plan.KRYLOV to problem {
        kernel = deriv2
        n = size(2000)
        penalty = similarityGraph(r = 0.2, sigma = 0.01)
    },
    Plan.ACTIVE_SET to problem {
        kernel = exponentials(geomspace(0.01, 10, size(100)), linspace(0, 20, size(1000)))
        truth = function { exp(-4 * ln(it).pow(2)) }
        constraint = nonNegative
    },
    Plan.WORKING_SET to problem {
        kernel = gaussianBlur(2)
        truth = image(size(96), size(96)) { i, j -> if ((37 * i + j * j) % 331 == 5) 1 else 0 }
        constraint = nonNegative
    },
    Plan.INTERIOR_POINT to problem {
        kernel = gaussianBlur(3)
        truth = steps(size(400))
        penalty = totalVariation
    },
    Plan.AUGMENTED_LAGRANGIAN to problem {
        kernel = deriv2
        n = size(1500)
        truth = function { max(0.0, sin(9 * it)) }
        penalty = derivative(1)
        constraint = nonNegative
    },
).filterKeys { param("rows", "").let { rows -> rows.isEmpty() || "$it".lowercase() in rows.split(",") } }

/** Through the engine, so that no work is shared. A solve that takes longer than [patience] is stopped there. */
fun seconds(base: Problem, entry: Plan, patience: Double = 1e3): Double {
    val solving = FutureTask { base.with { alpha = gcv }.engine.method(Methods.tikhonov(entry)).solve().seconds() }
    val worker = thread(block = solving::run)
    return try {
        solving.get((1e3 * patience).toLong(), TimeUnit.MILLISECONDS)
    } catch (e: TimeoutException) {
        solving.cancel(true)
        worker.join()
        patience
    }
}

val figures = cases.entries.associate { (entry, base) ->
    val short = List(if (quick) 1 else 3) { seconds(base, entry) }.min()
    val general = List(if (quick) 1 else 2) { seconds(base, Plan.ADMM, patience = 10 * short) }.min()
    "$entry".lowercase() to mapOf("seconds" to short, "general solver's" to general, "speed-up" to general / short)
}
table(figures.keys, figures.values.first().keys, "Short cuts; the general solver is stopped at 10 times") { row, it ->
    figures.getValue(row).getValue(it)
}
