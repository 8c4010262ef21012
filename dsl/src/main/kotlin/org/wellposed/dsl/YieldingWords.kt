// A member of a released class, or a plain extension, would capture a name that a script has defined for itself and
// reads inside `solution.run { }`. With the lowest priority, these words give way to it.
@file:Suppress("INVISIBLE_REFERENCE")

package org.wellposed.dsl

import org.wellposed.linalg.Vectors
import org.wellposed.penalty.Penalties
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
