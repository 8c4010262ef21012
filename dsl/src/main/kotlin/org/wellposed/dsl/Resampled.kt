package org.wellposed.dsl

import org.jetbrains.kotlinx.multik.ndarray.data.D1Array

/** The limits of an interval, as `lower` and `upper`. */
public class Interval internal constructor(public val lower: Double, public val upper: Double) :
    ClosedRange<Double> by lower..upper {
    override fun toString(): String = "${shortNumber(lower, 4)}..${shortNumber(upper, 4)}"
}

/** How a number scatters over repeated noise. The smoothing's own error is not in it. */
public class Resampled internal constructor(private val engine: org.wellposed.Resampled) {
    /** The number in each repeat. */
    public val values: D1Array<Double> get() = engine.values().asMultik()

    /** Their mean. */
    public val mean: Double get() = engine.mean()

    /** Their standard deviation. */
    public val standardError: Double get() = engine.standardError()

    /** The percentiles that hold this share of the repeats between them. */
    public fun interval(level: Number = 0.95): Interval =
        engine.interval(level.toDouble()).run { Interval(lower(), upper()) }

    override fun toString(): String = engine.toString()
}
