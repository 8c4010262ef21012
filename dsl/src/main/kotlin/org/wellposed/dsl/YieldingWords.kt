// A member of a released class, or a plain extension, would capture a name that a script has defined for itself and
// reads inside `solution.run { }`. With the lowest priority, these words give way to it.
@file:Suppress("INVISIBLE_REFERENCE")

package org.wellposed.dsl

import org.wellposed.linalg.Vectors
import org.wellposed.penalty.Penalties
import org.wellposed.signal.Complex
import kotlin.internal.LowPriorityInOverloadResolution

/** The kernel K, without the weights. Under an unknown boundary it takes the margin too. */
@LowPriorityInOverloadResolution
public val Problem.operator: Operator get() = Operator(compute { engine.operator(it) }, captured)

/** The penalty's operator A. That of a sum stacks those of its parts, each times the root of its factor. */
@LowPriorityInOverloadResolution
public val Problem.penaltyOperator: Operator get() = Operator(compute { engine.penaltyOperator(it) })

/** The solutions after each of the first [count] steps, or with each number of components, from one run. */
@LowPriorityInOverloadResolution
public fun Problem.iterates(count: Int): Iterates = Iterates(
    solveMany({ engine.iterates(count, it) }) { index ->
        method = (settings.getValue("method").value as Method)(index + 1)
        unset("alpha")
    },
)

/** The time that it took. Work that problems share, such as a factorization, counts for the first. */
@LowPriorityInOverloadResolution
public val Solution.seconds: Double get() = engine.seconds()

/** What the data say of their own noise: its level, its colour and its outliers. */
@LowPriorityInOverloadResolution
public val Solution.noise: NoiseEstimate get() = NoiseEstimate(ask { noise() })

/** The Euclidean norm of the values. */
@LowPriorityInOverloadResolution
public fun Signal.norm(): Double = Vectors.norm(engine.array())

/** The inner product with a signal, a solution or a function on the same grid. */
@LowPriorityInOverloadResolution
public infix fun Signal.dot(other: Source): Double = engine.times(other.engineSource.on(engine.grid(), "dot")).sum()

/** This [similarityGraph], built from [guide] in place of the data. */
@LowPriorityInOverloadResolution
public fun Penalty.guidedBy(guide: Source): Penalty = Penalties.guidedBy(this, guide.engineSource)

/** The solutions for many [signals] of data, from one factorization. Each has its own alpha. */
@LowPriorityInOverloadResolution
public fun Problem.solveEach(signals: Iterable<Reals>): List<Solution> =
    solveTogether(signals.map { values -> signalOf("solveEach", values).let { with { data = it } } })

/** A [fitted] number, or the coefficient of a term of the background. */
@LowPriorityInOverloadResolution
public operator fun Solution.get(name: String): Double = engine.number(name)

/** The standard deviation of a [fitted] number. */
@LowPriorityInOverloadResolution
public fun Solution.uncertainty(name: String): Double = engine.uncertainty(name)

/** The background, known and fitted; zeros if there is none. */
@LowPriorityInOverloadResolution
public val Solution.background: Signal get() = Signal(engine.background())

/** The indices of the data that lie far from the fit; an image's row by row. */
@LowPriorityInOverloadResolution
public val Solution.outliers: List<Int> get() = ask { outliers() }

/** How a [number] scatters over [count] solutions, at this alpha, for the data with more noise like their own. */
@LowPriorityInOverloadResolution
public fun Solution.resampled(count: Int = 200, number: (Solution) -> Number): Resampled =
    Resampled(printingNewWarnings { resampled(count) { number(Solution(problem, it)).toDouble() } })

/** The real part of [complex] values. */
@LowPriorityInOverloadResolution
public val Signal.real: Signal get() = Signal(Complex.real(engine))

/** The imaginary part of [complex] values. */
@LowPriorityInOverloadResolution
public val Signal.imaginary: Signal get() = Signal(Complex.imaginary(engine))
