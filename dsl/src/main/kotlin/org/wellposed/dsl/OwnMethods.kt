package org.wellposed.dsl

import org.wellposed.OwnSolver
import org.wellposed.penalty.Penalties
import org.wellposed.rule.Rules
import org.wellposed.solver.Methods
import org.wellposed.rule.Trial as EngineTrial

/** A rule of your own: the alpha, or the count, with the least [score]. An infinite score rules a trial out. */
public fun rule(name: String, score: (trial: Trial) -> Number): Rule = Rules.of(name, OfTrial(name, score))

/** One solution that a [rule] may choose. Each number is computed when it is asked for. */
public class Trial internal constructor(private val engine: EngineTrial) {
    /** The penalty's factor; 1 / [count] under a method that has a count instead. */
    public val alpha: Double get() = engine.alpha()

    /** The number of components or iterations; 0 under a method that has none. */
    public val count: Int get() = engine.count()

    /** The solution, to the accuracy of a search. */
    public val signal: Signal by lazy { Signal(engine.signal()) }

    /** The norm of W (g - K f). */
    public val residualNorm: Double get() = engine.residualNorm()

    /** The square root of what alpha multiplies: ||A (f - prior)|| for a quadratic penalty. */
    public val penaltyNorm: Double get() = engine.penaltyNorm()

    /** The trace of the derivative of the fitted data with respect to the data. */
    public val degreesOfFreedom: Double get() = engine.degreesOfFreedom()

    /** The number of data values that are not masked. */
    public val dataSize: Int get() = engine.dataSize()

    override fun toString(): String = engine.toString()
}

/**
 * A filter of your own. [factor] gives the share to keep of the mode with a (generalized) singular value; Tikhonov's
 * is sigma^2 / (sigma^2 + alpha).
 */
public fun spectralFilter(name: String, factor: (sigma: Double, alpha: Double) -> Number): Method =
    Methods.spectralFilter(name, OfTwo(factor, name))

/**
 * An iteration of your own. [iterates] takes the weighted kernel and data to the iterates from count 1 on, each as its
 * distance from the prior. The rule for alpha picks the [iterations] if they are left out.
 */
public fun iteration(
    name: String,
    iterations: Int? = null,
    iterates: (k: Operator, g: Signal) -> Sequence<Reals>,
): Method = Methods.iteration(name, OfOperator(name, iterates)).given(iterations) { this(it) }

/** This method with its count fixed, as in `landweber(iterations = 20)`. */
public operator fun Method.invoke(iterations: Int): Method = Methods.withCount(this, iterations)

/**
 * A method of your own that may do anything at all. [solve] takes the problem, with its noisy data, under [tikhonov]
 * and with no truth, to a signal or a solution.
 */
public fun solver(name: String, solve: (p: Problem) -> Reals): Method = OwnSolver.ofEither(name, OfProblem(name, solve))

/**
 * A penalty R of your own. [map] takes a signal v and a step t to the f that minimizes t R(f) + ||f - v||^2 / 2; a
 * denoiser serves too. It gets a colour image one channel at a time.
 */
public fun proximalPenalty(name: String, map: (v: Signal, t: Double) -> Reals): Penalty =
    Penalties.proximal(name, OfSignal(name, map))
