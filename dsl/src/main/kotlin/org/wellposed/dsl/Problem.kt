package org.wellposed.dsl

import org.wellposed.linalg.Parallel
import org.wellposed.linalg.Warning
import org.wellposed.linalg.Workspace
import org.wellposed.Problem as EngineProblem
import org.wellposed.Solution as EngineSolution

/** Declares a problem. Nothing is computed until it is solved. */
public fun problem(block: Settings.() -> Unit): Problem = Problem(emptyMap()).with(block)

/**
 * An immutable problem. Those made from it by [with] share its kernel and factorizations where they can. Its lambdas
 * see the values that their variables had when it was declared.
 *
 * @param origin the problem that a [solver] was handed, if this is that one or was made from it
 * @param known what its lambdas read, if that is what another problem's did
 */
public class Problem internal constructor(
    internal val settings: Map<String, Setting>,
    private val shared: SharedWork = SharedWork(),
    private val origin: EngineProblem? = null,
    known: Captured? = null,
    internal val dependence: Dependence? = null,
) {
    private val place = Place()
    private val reach = Reach(settings.values.map { it.value } + dependence?.blocks.orEmpty())
    internal val captured: Captured = known ?: Captured(reach, shared::remembered)
    private val workspace = shared.workspaceFor(captured)

    /** The same problem, for calling the Java engine. */
    public val engine: EngineProblem by lazy {
        val kernel = requireNotNull(settings["kernel"]) {
            "kernel: the problem has none. Set one, such as kernel = deriv2, matrix(a) or gaussianBlur(sigma = 2)."
        }
        val bare = (kernel.value as Kernel).engine.let { origin?.blank(it) ?: EngineProblem.of(it) }
        bare.with(settings).given(dependence) { (parameters, _, settingsAt) ->
            fitted(parameters) { problem, values ->
                problem.with(
                    settingsAt(
                        parameters.map {
                            it.name()
                        }.zip(values.asList()).toMap(),
                    ).differingFrom(settings),
                )
            }
        }
    }

    /** The data as they are solved for: given or simulated, and with their noise. */
    public val data: Signal by lazy { Signal(compute { engine.noisyData(it) }) }

    /** A copy with the settings that [block] changes. */
    public fun with(block: Settings.() -> Unit): Problem = changed(block, known = null)

    /** Solves it, and prints any warnings on standard error. */
    public fun solve(): Solution = solveQuietly().also { solution ->
        solution.printWarnings()
        if (!isInExperiment() && !isNested.get() && origin == null) Session.current.report.addSolved(solution::toString)
    }

    /** The solutions for these [alphas], in their order, from one factorization. */
    public fun solveAll(alphas: Reals): List<Solution> {
        val values = vectorOf("solveAll", alphas)
        return solveMany({ engine.solveAll(values, it) }) { alpha = fixed(values[it]) }
    }

    /** The solutions for the alphas [first] and [more], from one factorization. */
    public fun solveAll(first: Number, vararg more: Number): List<Solution> = solveAll(listOf(first, *more))

    override fun toString(): String =
        settings.entries.joinToString("; ", "problem { ", " }") { "${it.key} = ${labelOf(it.value.value)}" } +
            dependence?.parameters?.joinToString(prefix = ", fitting ").orEmpty()

    internal fun withSettings(changed: Map<String, Setting>, dependence: Dependence? = null, known: Captured? = null) =
        Problem(changed.toMap(), shared, origin, known, dependence)

    private fun changed(block: Settings.() -> Unit, known: Captured?): Problem {
        val made = Settings(settings).apply(block)
        val dependence = dependenceAfter(block, made) { base, tried -> Settings(base, tried).apply(block) }
        return withSettings(made.given, dependence, known)
    }

    /** Solves problems that were made from this one, on all cores. Warnings that are alike are printed once. */
    internal fun solveTogether(problems: List<Problem>): List<Solution> {
        val solutions = compute { workspace ->
            Parallel.map(problems.withIndex().toList()) { (index, one) ->
                try {
                    Solution(one, one.engine.solve(workspace))
                } catch (e: IllegalArgumentException) {
                    throw IllegalArgumentException("${e.message} (This is in data set $index.)", e)
                }
            }
        }
        val doubts = solutions.flatMapIndexed { index, it ->
            it.engine.typedWarnings().map { warning -> warning to index }
        }
        for (alike in doubts.groupBy { it.first.withoutNumbers() }.values) {
            val (warning, first) = alike.first()
            Session.current.warn(
                "${alike.size} of ${counted(solutions.size, "data set")} (first: $first): $warning",
                place.line,
            )
        }
        return solutions
    }

    internal fun solveQuietly() = Solution(this, compute { engine.solve(it) })

    /** Solves for many solutions at once. The problem of each is this one, with what [change] sets for its index. */
    internal fun solveMany(solve: (Workspace) -> List<EngineSolution>, change: Settings.(Int) -> Unit) =
        compute(solve).mapIndexed { index, solved -> Solution(changed({ change(index) }, captured), solved) }
            .onEach(Solution::printWarnings)

    /**
     * Prints a warning. A method that solves problems of its own gets one of each kind, and a [solver] none: the engine
     * passes on those that bear on its result.
     */
    internal fun warn(warning: Warning) {
        if (origin != null) return
        val line = (culprit(warning)?.place ?: place).line
        Session.current.warn(warning.toString(), line, kind = warning.withoutNumbers().takeIf { isNested.get() })
    }

    /** The user's own method that a [warning] is about. */
    internal fun culprit(warning: Warning) = reach.methods.find { it.name == warning.values().firstOrNull() }

    /** The user's own method whose name an error's [message] starts with. */
    internal fun culprit(message: String) = reach.methods.find { message.startsWith("${it.name}:") }

    /** Calls the engine. An error points to the method or setting that it starts with, or else to the problem. */
    internal fun <T> compute(work: (Workspace) -> T): T = try {
        captured.changed().keys.firstOrNull()?.let {
            val text = "$it has changed since this problem was declared, and its lambdas see the value that it had " +
                "then. To use the new one, declare the problem again, as by with { }."
            Session.current.warn(text, place.line)
        }
        captured.restoring { nesting { work(workspace) } }.also { recordSeed(engine.addedNoise()) }
    } catch (e: RuntimeException) {
        val word = firstWord(e.message.orEmpty())
        val atFault =
            settings[word] ?: settings.values.find { word.isNotEmpty() && firstWord(it.value.toString()) == word }
        (culprit(e.message.orEmpty())?.place ?: atFault?.place ?: place).blame(e)
        throw e
    }

    internal companion object {
        fun handedToSolver(engine: EngineProblem): Problem {
            val place = Place()
            return Problem(engine.declared().mapValues { Setting(inVocabulary(it.value), place) }, origin = engine)
        }

        private fun inVocabulary(value: Any): Any = when (value) {
            is org.wellposed.kernel.Kernel -> Kernel(value)
            is org.wellposed.signal.Signal -> Signal(value)
            is org.wellposed.signal.Curve -> Curve(value)
            else -> value
        }
    }
}

/** Whether the engine is at work on this thread, so that a problem is being solved by a user's method. */
private val isNested = ThreadLocal.withInitial { false }

private fun <T> nesting(work: () -> T): T {
    val before = isNested.get()
    isNested.set(true)
    try {
        return work()
    } finally {
        isNested.set(before)
    }
}

private fun firstWord(text: String) = text.takeWhile { it.isLetterOrDigit() }

private fun EngineProblem.with(settings: Map<String, Setting>): EngineProblem =
    settings.entries.fold(this) { problem, (name, setting) -> problem.with(name, setting.value) }

private fun EngineProblem.with(name: String, value: Any): EngineProblem = when (name) {
    "kernel" -> kernel((value as Kernel).engine)
    "n" -> n(value as Int)
    "discretization" -> discretization(value as Discretization)
    "truth" -> truth((value as Source).engineSource)
    "data" -> data((value as Source).engineSource)
    "noise" -> noise(value as Noise)
    "weights" -> weights((value as Source).engineSource)
    "penalty" -> penalty(value as Penalty)
    "prior" -> prior((value as Source).engineSource)
    "constraint" -> constraint(value as Constraint)
    "alpha" -> alpha(value as Rule)
    "misfit" -> misfit(value as Misfit)
    "background" -> background(backgroundOf(value))
    else -> method(value as Method)
}
