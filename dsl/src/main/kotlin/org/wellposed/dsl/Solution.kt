package org.wellposed.dsl

import org.jetbrains.kotlinx.multik.ndarray.data.D1Array
import org.jetbrains.kotlinx.multik.ndarray.data.D2Array
import org.jetbrains.kotlinx.multik.ndarray.data.D3Array
import org.jetbrains.letsPlot.intern.Plot
import org.wellposed.Band as EngineBand
import org.wellposed.Solution as EngineSolution

/**
 * A solved problem. Printing it gives a summary that names every default it used.
 *
 * @property problem what was solved
 * @property engine the same solution, for calling the Java engine
 */
public class Solution internal constructor(public val problem: Problem, public val engine: EngineSolution) : Source {
    /** The solution on its grid. */
    public val signal: Signal = Signal(engine.signal())

    /** The values; an image's row by row. */
    public val values: D1Array<Double> get() = signal.values

    /** The x of each value. */
    public val x: D1Array<Double> get() = signal.x

    /** A grey image's values as rows by columns. */
    public val image: D2Array<Double> get() = signal.image

    /** An image's values as rows by columns by channels. */
    public val colourImage: D3Array<Double> get() = signal.colourImage

    /** The penalty's factor; 0 under a method that has a [count] instead, or neither. */
    public val alpha: Double get() = engine.alpha()

    /** The number of components or iterations, under a method that has one. */
    public val count: Int? get() = engine.count().let { if (it.isPresent) it.asInt else null }

    /** The data that were solved for, with their noise. */
    public val data: Signal = Signal(engine.data())

    /** The true solution, if it is known. */
    public val truth: Signal? = engine.truth().map(::Signal).orElse(null)

    /** The data that the solution predicts: K f plus the background. */
    public val fit: Signal by lazy { Signal(ask { fit() }) }

    /** W (g - fit). For counts, the signed root of each one's deviance. */
    public val residual: Signal by lazy { Signal(ask { residual() }) }

    /** The norm of the [residual]. */
    public val residualNorm: Double get() = ask { residualNorm() }

    /** The square root of what alpha multiplies: ||A (f - prior)|| for a quadratic penalty. */
    public val penaltyNorm: Double get() = ask { penaltyNorm() }

    /** How many numbers the solution has in effect taken from the data. */
    public val degreesOfFreedom: Double get() = ask { degreesOfFreedom() }

    /** The norm of the error over that of the truth. */
    public val rre: Double get() = engine.rre()

    /** The peak signal-to-noise ratio in decibels, for a peak of 1. */
    public val psnr: Double get() = printingNewWarnings { psnr() }

    /** The structural similarity to the truth, for a peak of 1. */
    public val ssim: Double get() = printingNewWarnings { ssim() }

    /** Reasons to doubt the result. */
    public val warnings: List<String> get() = engine.warnings()

    /** Why the computation ended. */
    public val stopReason: String get() = engine.stopReason()

    /**
     * How much each value would vary over repeated measurements, at this alpha and penalty. The noise is what the
     * weights say, and is estimated if there are none. The smoothing's own error is not in it.
     */
    public val standardError: D1Array<Double> by lazy {
        Signal(printingNewWarnings { standardError() }).values
    }

    /** The peak signal-to-noise ratio in decibels. */
    public fun psnr(peak: Number = 1): Double = engine.psnr(peak.toDouble())

    /** The structural similarity to the truth. */
    public fun ssim(peak: Number = 1): Double = engine.ssim(peak.toDouble())

    /** The solution plus and minus the normal quantile of [level] times its [standardError]. */
    public fun band(level: Number = 0.95): Band = Band(this, printingNewWarnings { band(level.toDouble()) })

    /** Writes the solution as .csv (x and value), .npy or .mat, or an image's pixels as .png or .tif. */
    public fun save(path: String): Unit = signal.save(path)

    override fun toString(): String = ask { toString() }

    internal val hasTruth get() = truth != null && (truth.max() > 0 || truth.min() < 0)

    internal fun printWarnings() = engine.typedWarnings().forEach(problem::warn)

    internal fun <T> printingNewWarnings(question: EngineSolution.() -> T): T {
        val before = engine.typedWarnings().toSet()
        return ask(question).also { (engine.typedWarnings() - before).forEach(problem::warn) }
    }

    /** Asks the engine for what may call the problem's lambdas again. */
    internal fun <T> ask(question: EngineSolution.() -> T): T = problem.captured.restoring { engine.question() }
}

/**
 * Pointwise limits for the effect of the noise. At each point they hold, with the probability [level], the solution that
 * noise-free data would give at the same alpha and penalty. They need not hold the truth.
 */
public class Band internal constructor(private val solution: Solution, internal val engine: EngineBand) {
    /** The probability, such as 0.95. */
    public val level: Double get() = engine.level()

    /** The lower limits. */
    public val lower: D1Array<Double> by lazy { engine.lower().values().asMultik() }

    /** The upper limits. */
    public val upper: D1Array<Double> by lazy { engine.upper().values().asMultik() }

    /** The solution inside this band. */
    public fun plot(): Plot = solution.plot(band = level)

    /** Writes x, the solution and both limits as .csv, .npy or .mat. */
    public fun save(path: String): Unit =
        dataTable("x" to solution.x, "solution" to solution.values, "lower" to lower, "upper" to upper).save(path)

    override fun toString(): String = "${shortNumber(100 * level, digits = 6)}% band"
}
