package org.wellposed.dsl

import org.wellposed.penalty.Penalties

/** What a solution pays for being rough. */
public typealias Penalty = org.wellposed.penalty.Penalty

/** Penalizes the solution's size. */
public val identity: Penalty get() = Penalties.identity()

/** The stencil (-1, 2, -1), or its five-point form on an image. */
public fun laplacian(ends: Ends): Penalty = Penalties.laplacian(engineEnds(ends))

/** Penalizes the [order]-th difference, so polynomials of lower degree cost nothing. */
public fun derivative(order: Int): Penalty = Penalties.derivative(order)

/** The same by divided differences on the solution's own x, which may be uneven, if [scaled]. */
public fun derivative(order: Int, scaled: Boolean): Penalty =
    if (scaled) Penalties.scaledDerivative(order) else derivative(order)

/**
 * The Laplacian of the graph with the weights exp(-(g_i - g_j)^2 / [sigma]) of the noisy data g.
 *
 * @param r joins points up to ceil(r n) apart
 * @param neighbours the same reach as a count of points, in place of [r]
 */
public fun similarityGraph(r: Number? = null, sigma: Number, neighbours: Int? = null): Penalty = when {
    r != null && neighbours == null -> Penalties.similarityGraph(r.toDouble(), sigma.toDouble())

    r == null && neighbours != null -> Penalties.similarityGraphByNeighbours(neighbours, sigma.toDouble())

    else -> throw IllegalArgumentException(
        "similarityGraph: give its reach once, as r (a fraction of n, such as 0.2) or as neighbours (a count).",
    )
}

/** The Laplacian of a graph of your own, with a node for each unknown. */
public fun graphLaplacian(g: Graph): Penalty = Penalties.graphLaplacian(g.engine)

/** A matrix of your own, with a column for each unknown. */
public fun matrixPenalty(a: Reals): Penalty = Penalties.matrixPenalty(matrixOf("matrixPenalty", a))

/** A graph built from a first reconstruction and then refined; it has no settings or units. */
public fun adaptiveGraph(): Penalty = Penalties.adaptiveGraph()

/** The sum of the gradient's lengths, which keeps jumps sharp. */
public val totalVariation: Penalty get() = Penalties.totalVariation()

/** The sum of the values' magnitudes, which makes most of them zero. */
public val sparsity: Penalty get() = Penalties.sparsity()

/** The sum of |A f|, with A the operator of the quadratic penalty [p]. */
public fun l1(p: Penalty): Penalty = Penalties.l1(p)

/** The sum of h(A f) for the quadratic penalty [p], where h(t) is t^2 up to |t| = [delta], and straight beyond. */
public fun huber(p: Penalty, delta: Number): Penalty = Penalties.huber(p, delta.toDouble())

/** The sum of two penalties. Alpha multiplies all of it. */
public operator fun Penalty.plus(other: Penalty): Penalty = Penalties.sum(this, other)

/** A multiple of a penalty, to weigh it in a sum. */
public operator fun Number.times(penalty: Penalty): Penalty = Penalties.times(toDouble(), penalty)

/** A multiple of a penalty, to weigh it in a sum. */
public operator fun Penalty.times(factor: Number): Penalty = factor * this

/** This graph penalty with the potential that makes [f] cost nothing. */
public fun Penalty.annihilating(f: Source): Penalty = annihilating(f.engineSource)

/** This graph penalty with the potential that makes the function [f] cost nothing. */
@JvmName("annihilatingLambda")
public fun <R : Number> Penalty.annihilating(f: (x: Double) -> R): Penalty = annihilating(function(f).engine)
