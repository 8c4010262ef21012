package org.wellposed.dsl

import org.wellposed.linalg.Parallel
import org.wellposed.linalg.Warning
import java.lang.ref.SoftReference
import java.util.concurrent.CancellationException
import java.util.concurrent.ExecutionException
import java.util.concurrent.Executors
import java.util.concurrent.atomic.AtomicLong

/** One combination of an experiment, solved or failed. */
public class Run internal constructor(private val combination: Combination) {
    internal val levels = combination.levels
    internal val error: Throwable?
    private val numbers = HashMap<Measure, Double>()

    // A solution holds its whole factorization. It may go when memory runs short, as solving again gives the same.
    private var held = SoftReference<Solution?>(null)

    /** Why the solution should be doubted. */
    public val warnings: List<String> get() = doubts.map(Warning::toString).distinct()

    internal val doubts: List<Warning>

    /** What the lambdas of its problem read. */
    internal val captured get() = combination.captured

    /** Each setting as the summary words it. */
    internal val settings: Map<String, String>

    init {
        val solved = runCatching {
            solution.also { solution ->
                (recordedMeasures(solution.hasTruth) + seconds).forEach {
                    numbers[it] =
                        it(solution)
                }
            }
        }
        error = solved.exceptionOrNull()?.also { if (it is CancellationException || it is LinkageError) throw it }
        doubts = solved.getOrNull()?.engine?.typedWarnings().orEmpty()
        settings = solved.getOrNull()?.engine?.settings().orEmpty()
    }

    /** Why the run failed, or null if it did not. */
    public val failure: String? = when (error) {
        null -> null
        is OutOfMemoryError -> "out of memory. Allow more, as in JAVA_OPTS=-Xmx8g, or make the problem smaller."
        is IllegalArgumentException, is IllegalStateException -> error.message ?: error.toString()
        else -> error.toString()
    }

    /** The solution. For a failed run, its error is thrown. */
    public val solution: Solution
        get() = held.get()
            ?: captured.restoring { Parallel.serially { combination.problem.getOrThrow().solveQuietly() } }
                .also { held = SoftReference(it) }

    /** The value that this run has for the varied setting [name]. */
    public operator fun get(name: String): Any? = requireNotNull(levels[name]) {
        "run: nothing called \"$name\" is varied. These are: ${choices(levels.keys)}."
    }.value

    internal fun label(name: String) = levels[name]?.label.orEmpty()

    /** The [label], but a number or a Boolean would not say what it is of, and so comes with its [name]. */
    internal fun description(name: String): String {
        val isBare = levels[name]?.run { number != null || value is Boolean } == true
        return if (isBare) "$name = ${label(name)}" else label(name)
    }

    internal fun knows(measure: Measure) = error != null || measure in numbers

    /** The script's line that declared the lambda which has failed, or which a [warning] names. */
    internal fun lineOf(warning: Warning?): String? = combination.problem.getOrNull()?.run {
        if (warning == null) culprit(failure.orEmpty())?.place?.line else culprit(warning)?.place?.line
    }

    /** NaN for a failed run. */
    internal fun measured(measure: Measure): Double =
        if (error == null) numbers.getOrPut(measure) { measure(solution) } else Double.NaN

    override fun toString(): String = levels.keys.joinToString { "$it = ${label(it)}" }.ifEmpty { "the run" }
}

/** What every run is measured by at once. */
internal fun recordedMeasures(hasTruth: Boolean) =
    listOf(chosenAlpha, chosenCount, residualNorm) + if (hasTruth) listOf(rre, psnr) else emptyList()

/**
 * Does [work] for each of [items] on all cores. Each piece stays on its one thread, so its numbers do not depend on
 * how many there are. The first error in the order of [items] ends it all.
 */
internal fun <T> inParallel(
    task: String,
    items: List<T>,
    threads: Int = Runtime.getRuntime().availableProcessors(),
    work: (T) -> Unit,
) {
    if (items.isEmpty()) return
    val progress = Session.current.progress
    val total = items.size.toLong()
    val done = AtomicLong()
    val pool = Executors.newFixedThreadPool(threads) { Thread(it, WORKER).apply { isDaemon = true } }
    progress(task, 0, total)
    try {
        items.map { item ->
            pool.submit {
                Parallel.serially { work(item) }
                progress(task, done.incrementAndGet(), total)
            }
        }.forEach { it.get() }
    } catch (e: ExecutionException) {
        throw e.cause ?: e
    } catch (_: InterruptedException) {
        throw CancellationException("Interrupted while running the $task.")
    } finally {
        pool.shutdownNow()
        progress(task, total, total)
    }
}

private const val WORKER = "wellposed-run"

internal fun isInExperiment() = Thread.currentThread().name == WORKER
