package org.wellposed.dsl

import org.wellposed.io.DataFiles
import java.util.concurrent.CancellationException
import java.util.concurrent.atomic.AtomicReferenceArray

/**
 * Solves, on all cores, the problem that [block] declares for each combination of what it varies.
 * A run that fails is recorded, and the others go on.
 *
 * @param base a problem whose settings the block starts from
 */
public fun experiment(base: Problem? = null, block: VariedSettings.() -> Unit): Experiment {
    val session = Session.current
    val place = Place()
    val planned = combinations(base ?: Problem(emptyMap()), block)
    val runs = AtomicReferenceArray<Run?>(planned.size)
    fun finished() = List(planned.size, runs::get).filterNotNull()
    val rescue = {
        val name = "runs-interrupted.csv"
        val rescued = finished()
        if (rescued.isNotEmpty()) {
            Experiment(rescued).save(name)
            session.warn("stopped after ${rescued.size} of ${planned.size} runs, which are saved in $name.", place.line)
        }
    }
    session.onInterrupt += rescue
    try {
        inParallel("experiment", planned.indices.toList(), { planned[it].captured }) { runs[it] = Run(planned[it]) }
        // A run that found no room beside the others may find it alone.
        planned.indices.filter { i -> generateSequence(runs[i]?.error) { it.cause }.any { it is OutOfMemoryError } }
            .forEach { runs[it] = Run(planned[it]) }
    } catch (e: CancellationException) {
        rescue()
        throw e
    } finally {
        session.onInterrupt -= rescue
    }
    val study = Experiment(finished())
    if (study.failures.size == planned.size) throw checkNotNull(study.runs.first().error)
    session.report.add(Entry.Summary(study.toString()))
    study.remarks().forEach { (text, line) -> session.warn(text, line ?: place.line) }
    return study
}

/**
 * The outcome of an [experiment].
 *
 * @property runs one for each combination, the last `vary` changing fastest
 */
public class Experiment internal constructor(public val runs: List<Run>) {
    /** The names of what was varied, in order. */
    public val varied: List<String> = runs.flatMap { it.levels.keys }.distinct()

    /** The runs that failed. */
    public val failures: List<Run> = runs.filter { it.failure != null }

    /** What tables and plots show unless told otherwise: all but the seeds, over which they aggregate. */
    internal val shown = varied.filterNot { it.contains("seed", ignoreCase = true) }.ifEmpty { varied }

    private val hasTruth = runs.all { it.knows(rre) }
    internal val usualMeasure = if (hasTruth) rre else residualNorm

    /** The runs' failures and warnings, with those that differ only in their numbers taken together. */
    public val warnings: List<String> get() = remarks().map { it.first }

    /** The runs that have these values, each given as `name to value` or `name to label`. */
    public fun where(vararg values: Pair<String, Any?>): Experiment {
        val kept = values.fold(runs) { left, (name, value) ->
            left.filter { it.levels[requireVaried("where", name)]?.matches(value) == true }.ifEmpty {
                val labels = left.map { it.label(name) }.distinct()
                throw IllegalArgumentException("where: no run has $name = $value. They have ${choices(labels)}.")
            }
        }
        return Experiment(kept)
    }

    /** The [measure] of each run that did not fail, in order. */
    public fun values(measure: (Solution) -> Number = usualMeasure): List<Double> =
        measured(measure).let { taken -> runs.filter { it.failure == null }.map { it.measured(taken) } }

    /** Writes a .csv with a row for each run: what was varied, the usual measures and [more], warnings, and any failure. */
    public fun save(path: String, vararg more: Measure) {
        require(extensionOf(path) == "csv") {
            "save: an experiment's runs are written as .csv, but the path was \"$path\". For others, save its table() or plot()."
        }
        val measures = (recordedMeasures(hasTruth) + more.map(::measured)).distinct()
            .filter { it != chosenCount || values(it).any(Double::isFinite) }
        val names = measures.map { if (it.name in varied) "${it.name} (result)" else it.name }
        val rows = runs.map { run ->
            varied.map { name -> run.levels[name]?.let { it.number ?: it.label } ?: "" } +
                measures.map { run.measured(it).takeUnless(Double::isNaN) ?: "" } +
                listOf(run.warnings.joinToString(" "), run.failure.orEmpty())
        }
        Session.current.write(path) { DataFiles.writeCsv(it, varied + names + listOf("warnings", "failure"), rows) }
    }

    /** How many runs there were, of what, and the settings that they share, defaults included. */
    override fun toString(): String {
        val sizes = varied.joinToString(" x ") { name -> "$name (${levelsOf(name).size})" }
        val head = "experiment: ${counted(runs.size, "run")}" + (if (varied.isEmpty()) "" else " of $sizes") +
            if (failures.isEmpty()) "" else ", ${failures.size} failed"
        val settings = runs.flatMap { it.settings.entries }.groupBy({ it.key }, { it.value }).map { (name, all) ->
            val values = all.distinct()
            "  ${name.padEnd(16)}" + when {
                values.size == 1 -> values[0]
                values.all { it.endsWith("(default)") } && values.size <= 3 -> values.joinToString(" or ")
                else -> "varies"
            }
        }
        return (listOf(head) + settings).joinToString("\n")
    }

    /** [measure], once every run has been measured by it. */
    internal fun measured(measure: (Solution) -> Number): Measure = asMeasure(measure).also { taken ->
        inParallel("measuring", runs.filterNot { it.knows(taken) }, Run::captured) { it.measured(taken) }
    }

    /** As "median rre over seed", or just [measure] where the settings [kept] leave nothing to aggregate. */
    internal fun aggregated(measure: String, aggregate: Statistic, kept: List<String>): String {
        val over = (varied - kept.toSet()).filter { levelsOf(it).size > 1 }
        return if (over.isEmpty()) measure else "$aggregate $measure over ${over.joinToString(" and ")}"
    }

    internal fun levelsOf(name: String): List<Level> = runs.mapNotNull { it.levels[name] }.distinctBy { it.label }

    internal fun requireVaried(asker: String, name: String): String = name.also {
        require(it in varied) { "$asker: nothing called \"$name\" is varied. These are: ${choices(varied)}." }
    }

    /** Each of the [warnings], with the line of the user's method that it is about, if any. */
    internal fun remarks(): List<Pair<String, String?>> {
        fun remark(alike: List<Run>, verb: String, what: Any?, line: String?) =
            "${alike.distinct().size} of ${counted(runs.size, "run")}$verb (first: ${alike.first()}): $what" to line
        val failed = failures.groupBy { it.failure?.replace(NUMBER, "") }.values
            .map { remark(it, " failed", it.first().failure, it.first().lineOf(null)) }
        val doubted = runs.flatMap { run -> run.doubts.map { it to run } }.groupBy { it.first.withoutNumbers() }.values
        return failed + doubted.map { alike ->
            val (warning, first) = alike.first()
            remark(alike.map { it.second }, "", warning, first.lineOf(warning))
        }
    }
}

/** Like the plain [inParallel], but items whose lambdas have read different values of a variable take turns. */
private fun <T> inParallel(task: String, items: List<T>, captured: (T) -> Captured, work: (T) -> Unit) {
    for (group in items.groupBy { captured(it).changed() }.values) {
        Captured.merged(group.map(captured)).restoring { inParallel(task, group, work = work) }
    }
}

private val NUMBER = Regex("""-?\d[\d.]*(e-?\d+)?""")
