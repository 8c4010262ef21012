package org.wellposed.dsl

/** The noise that the weighted data show beside their signal. */
public class NoiseEstimate internal constructor(private val engine: org.wellposed.NoiseEstimate) {
    /** The standard deviation of one weighted value. Outliers raise it, until they are masked. */
    public val deviation: Double get() = engine.deviation()

    /** The noise's norm over that of the weighted data, such as 0.01 for 1%. */
    public val level: Double get() = engine.level()

    /** The correlation of neighbouring values; 0 unless the data speak clearly against white noise. */
    public val correlation: Double get() = engine.correlation()

    /** False where too few data lie beyond the signal to show the noise. Its size is then a guess. */
    public val isKnown: Boolean get() = engine.isKnown

    /** The indices of the data that lie far from the rest; an image's row by row. */
    public val outliers: List<Int> get() = engine.outliers()

    /** The problem's weights, or ones, with 0 at the [outliers]. */
    public val mask: Signal get() = Signal(engine.mask())

    override fun toString(): String = engine.toString()
}
