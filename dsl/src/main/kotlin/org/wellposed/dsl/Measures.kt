package org.wellposed.dsl

import org.wellposed.signal.Statistics

/**
 * A number to take from each solution of an experiment, with a [name] for tables and axes.
 *
 * @property higherIsBetter which end a table marks as best; null if neither is
 */
public class Measure internal constructor(
    public val name: String,
    public val higherIsBetter: Boolean?,
    internal val axisLabel: String = name,
    private val of: (Solution) -> Number,
) : (Solution) -> Double {
    override fun invoke(solution: Solution): Double = of(solution).toDouble()

    override fun toString(): String = name
}

/** A measure of your own. */
public fun measure(name: String, higherIsBetter: Boolean = false, of: (solution: Solution) -> Number): Measure =
    Measure(name, higherIsBetter, of = of)

internal fun asMeasure(of: (Solution) -> Number): Measure = of as? Measure ?: Measure("value", false, of = of)

/** The relative restoration error. */
public val rre: Measure = Measure("rre", false, "RRE") { it.rre }

/** The peak signal-to-noise ratio in decibels, for a peak of 1. */
public val psnr: Measure = Measure("psnr", true, "PSNR (dB)") { it.psnr }

/** The structural similarity, for a peak of 1. */
public val ssim: Measure = Measure("ssim", true, "SSIM") { it.ssim }

/** The norm of the weighted residual. */
public val residualNorm: Measure = Measure("residualNorm", null, "residual norm") { it.residualNorm }

/** The alpha that the rule chose. */
public val chosenAlpha: Measure = Measure("alpha", null, "α") { it.alpha }

/** The count of components or iterations that a method used; NaN under one that has none. */
public val chosenCount: Measure = Measure("count", null) { it.count ?: Double.NaN }

/** The time that a solution took. Work that runs share, such as a factorization, counts for the first. */
public val seconds: Measure = Measure("seconds", false, "time (s)") { it.engine.seconds() }

/** A way to make one number of many. It also works on its own, as in `median(errors)`. */
public class Statistic internal constructor(
    private val name: String,
    internal val isSpread: Boolean = false,
    private val of: (DoubleArray) -> Double,
) {
    /** This statistic of [sample]; NaN if it is empty or holds a NaN. */
    public operator fun invoke(sample: Reals): Double =
        vectorOf(name, sample).let { if (it.any(Double::isNaN)) Double.NaN else of(it) }

    override fun toString(): String = name
}

/** The middle value. */
public val median: Statistic = Statistic("median") { Statistics.quantile(it, 0.5) }

/** The arithmetic mean. */
public val mean: Statistic = Statistic("mean", of = Statistics::mean)

/** The geometric mean. */
public val geometricMean: Statistic = Statistic("geometric mean", of = Statistics::geometricMean)

/** The sample's standard deviation. */
public val spread: Statistic = Statistic("standard deviation", isSpread = true, Statistics::standardDeviation)

/** The distance between the quartiles: the spread to give beside a [median]. */
public val interquartileRange: Statistic =
    Statistic("interquartile range", isSpread = true) { percentile(75)(it) - percentile(25)(it) }

/** The value below which [percent] of the sample lies: 0 gives the least, and 100 the greatest. */
public fun percentile(percent: Number): Statistic {
    val share = percent.toDouble() / 100
    require(share in 0.0..1.0) { "percentile: must be from 0 to 100, but was $percent." }
    val name = mapOf(0.0 to "least", 1.0 to "greatest")[share] ?: "percentile ${labelOf(percent)} of"
    return Statistic(name) { Statistics.quantile(it, share) }
}
