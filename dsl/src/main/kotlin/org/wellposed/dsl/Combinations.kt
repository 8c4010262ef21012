package org.wellposed.dsl

import org.jetbrains.kotlinx.multik.ndarray.data.D1
import org.jetbrains.kotlinx.multik.ndarray.data.MultiArray
import org.jetbrains.kotlinx.multik.ndarray.operations.toList
import java.util.concurrent.CancellationException

/** The block of an [experiment]: a problem's settings, among which [vary] can stand for any value. */
public class VariedSettings internal constructor(
    base: Map<String, Setting>,
    private val path: List<Pick>,
    tried: Map<String, Double> = emptyMap(),
) : Settings(base, tried) {
    /** What each call of [vary] has chosen so far, by name. */
    internal val picks = LinkedHashMap<String, Pick>()

    /** One of [values]: the block runs once for each combination of all that it varies. */
    public fun <T> vary(name: String, values: Iterable<T>): T = pick(name) { labelled(name, values.toList()) }

    /** One of [values]. */
    public fun <T> vary(name: String, vararg values: T): T = vary(name, values.asList())

    /** One of [values]. */
    @JvmName("varyArray")
    public fun <T> vary(name: String, values: Array<T>): T = vary(name, values.asList())

    /** One of [values]. */
    public fun vary(name: String, values: DoubleArray): Double = vary(name, values.asList())

    /** One of [values]. */
    public fun vary(name: String, values: IntArray): Int = vary(name, values.asList())

    /** One of [values]. */
    public fun <T : Number> vary(name: String, values: MultiArray<T, D1>): T = vary(name, values.toList())

    /** One of the values of [values], which tables and legends call by their keys. */
    public fun <T> vary(name: String, values: Map<String, T>): T = pick(name) { values }

    // The path holds the picks that this run shares with the last, so their values are labelled only once.
    private fun <T> pick(name: String, values: () -> Map<String, T>): T {
        fun refuse(why: String): Nothing = throw WrongVary("vary: \"$name\" $why")
        if (name in picks) refuse("is varied twice. Keep its value in a val, or give the second another name.")
        val pick = path.getOrNull(picks.size) ?: Pick(name, values().map { Level(it.key, it.value) })
        if (pick.levels.isEmpty()) refuse("has no values. Give it at least one.")
        if (pick.name != name) refuse("comes where \"${pick.name}\" came before. Keep their order the same.")
        picks[name] = pick
        @Suppress("UNCHECKED_CAST")
        return pick.level.value as T
    }
}

/** A fault of the experiment as a whole, which no run can get around. */
private class WrongVary(message: String) : IllegalArgumentException(message)

/** One value of a varied setting, known by its [label]. */
internal class Level(val label: String, val value: Any?) {
    /** The value, if it is a number that goes by no other name. */
    val number: Number? = (value as? Number)?.takeIf { label.substringBefore(" (") == labelOf(it) }

    /** Whether [wanted] is this value or its label. */
    fun matches(wanted: Any?) = wanted == value || isLabelOf(label, wanted)
}

/** The one of [levels] that a `vary` of this [name] gives. */
internal class Pick(val name: String, val levels: List<Level>, private val index: Int = 0) {
    val level: Level get() = levels[index]

    fun next(): Pick? = if (index < levels.lastIndex) Pick(name, levels, index + 1) else null
}

/** The [levels] of one run, and its [problem] or why there is none. */
internal class Combination(val levels: Map<String, Level>, val problem: Result<Problem>) {
    val captured: Captured get() = problem.getOrNull()?.captured ?: Captured.NONE
}

/** Runs [block] once for each combination, the last [VariedSettings.vary] changing fastest. */
internal fun combinations(base: Problem, block: VariedSettings.() -> Unit): List<Combination> {
    // The block makes its images and matrices anew each time. One of each is kept.
    val kept = HashMap<Pair<Any, String?>, Any>()
    fun once(value: Any): Any = kept.getOrPut(value to labelOf(value)) { value }

    val found = ArrayList<Combination>()
    var path: List<Pick>? = emptyList()
    while (path != null) {
        val settings = VariedSettings(base.settings, path)
        val problem = try {
            settings.block()
            val picks = settings.picks.values.toList()
            val dependence = base.dependenceAfter(block, settings) { given, tried ->
                VariedSettings(given, picks, tried).apply(block)
            }
            Result.success(
                base.withSettings(
                    settings.given.mapValues { (_, it) ->
                        Setting(once(it.value), it.place)
                    },
                    dependence,
                ),
            )
        } catch (e: RuntimeException) {
            if (e is WrongVary || e is CancellationException) throw e
            Result.failure(e)
        }
        val levels = settings.picks.mapValues { (_, it) -> Level(it.level.label, it.level.value?.let(::once)) }
        found += Combination(levels, problem)
        val open = settings.picks.values.toList().dropLastWhile { it.next() == null }
        path = open.lastOrNull()?.next()?.let { open.dropLast(1) + it }
    }
    return withAllLevels(found)
}

/** A block that fails stops short of its later `vary`s. It stands for all the runs that they would have made. */
private fun withAllLevels(found: List<Combination>): List<Combination> {
    val whole = found.filter { it.problem.isSuccess }.map { it.levels }
    val everywhere = whole.firstOrNull().orEmpty().keys.filter { name -> whole.all { name in it } }
        .associateWith { name -> whole.map { it.getValue(name) }.distinctBy { it.label } }
    return found.flatMap { one ->
        (everywhere - one.levels.keys).entries.fold(listOf(one)) { partial, (name, levels) ->
            partial.flatMap { run -> levels.map { Combination(run.levels + (name to it), run.problem) } }
        }
    }
}
