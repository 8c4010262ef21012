package org.wellposed.dsl

import org.jetbrains.kotlinx.multik.ndarray.data.D1Array
import org.jetbrains.kotlinx.multik.ndarray.data.D2
import org.jetbrains.kotlinx.multik.ndarray.data.D2Array
import org.jetbrains.kotlinx.multik.ndarray.data.D3
import org.jetbrains.kotlinx.multik.ndarray.data.D3Array
import org.jetbrains.kotlinx.multik.ndarray.data.get
import org.jetbrains.letsPlot.intern.Plot
import org.wellposed.io.DataFiles
import org.wellposed.signal.Sampling
import org.wellposed.signal.Scores
import kotlin.math.sqrt
import org.wellposed.signal.Signal as EngineSignal

/**
 * Immutable values on a grid: a 1-D signal or an image.
 *
 * @property engine the same signal, for calling the Java engine
 */
public class Signal(public val engine: EngineSignal) : Source {
    private val grid = engine.grid()

    /** The values; an image's row by row, with the channels of a pixel side by side. */
    public val values: D1Array<Double> by lazy { engine.values().asMultik() }

    /** The x of each value: 0, 1, 2, ... for a signal that has none of its own. */
    public val x: D1Array<Double> by lazy { grid.x().asMultik() }

    /** A grey image's values as rows by columns. */
    public val image: D2Array<Double> by lazy {
        require(isImage) { "image: this is a 1-D signal. Use values." }
        require(channels == 1) { "image: this is a colour image. Use colourImage, or channel(0).image." }
        values.data.getDoubleArray().asMultik(D2, rows, columns)
    }

    /** An image's values as rows by columns by channels. */
    public val colourImage: D3Array<Double> by lazy {
        require(isImage) { "colourImage: this is a 1-D signal. Use values." }
        values.data.getDoubleArray().asMultik(D3, rows, columns, channels)
    }

    /** The number of values. */
    public val size: Int get() = engine.array().size

    /** The length of each dimension: size; or rows and columns; or rows, columns and channels. */
    public val shape: List<Int>
        get() = if (isImage) listOfNotNull(rows, columns, channels.takeIf { it > 1 }) else listOf(size)

    /** Whether the values are pixels. */
    public val isImage: Boolean get() = grid.isImage

    /** An image's height. */
    public val rows: Int get() = grid.rows()

    /** An image's width. */
    public val columns: Int get() = grid.columns()

    /** The number of values at each point: 1, or 3 for colour. */
    public val channels: Int get() = engine.channels()

    /** The value at [index], counted from 0. */
    public operator fun get(index: Int): Double {
        require(!isImage) { "An image takes a row and a column, as in photo[3, 4]." }
        require(index in 0..<size) { "The index $index is outside the signal's 0..${size - 1}." }
        return engine.array()[index]
    }

    /** The pixel in [row] and [column] of a grey image, counted from 0. */
    public operator fun get(row: Int, column: Int): Double = crop(row..row, column..column).image[0, 0]

    /** The same values under a [name], which tables, legends and files show. */
    public fun named(name: String): Signal = Signal(engine.named(name))

    /** Applies [change] to every value. */
    public fun map(change: (value: Double) -> Number): Signal = Signal(engine.map { change(it).toDouble() })

    /** Applies [change] to every x, as from channels to nanoseconds. */
    public fun mapX(change: (x: Double) -> Number): Signal = Signal(engine.mapX { change(it).toDouble() })

    /** Delays the values by [samples], or advances them if that is negative. Zeros come in; a fraction interpolates. */
    public fun shift(samples: Number): Signal = Signal(engine.shift(samples.toDouble()))

    /** The points at these [indices]. */
    public fun slice(indices: IntRange): Signal = slice(indices.first, indices.last + 1)

    /** The points from the index [from] up to, but without, [to]. */
    public fun slice(from: Int, to: Int = size): Signal = Signal(engine.slice(from, to))

    /** The points whose x lies between [from] and [to]. */
    public fun between(from: Number, to: Number): Signal =
        Signal(Sampling.between(engine, from.toDouble(), to.toDouble()))

    /** The same points from the last to the first. */
    public fun reversed(): Signal = Signal(Sampling.reversed(engine))

    /** The values at other [x] within its own, interpolated linearly. */
    public fun resample(x: Reals): Signal = Signal(Sampling.resample(engine, vectorOf("resample", x)))

    /** The values at x that are one [step] apart, from the first on, interpolated linearly. */
    public fun resample(step: Number): Signal = Signal(Sampling.resample(engine, step.toDouble()))

    /** The pixels in these [rows] and [columns]. */
    public fun crop(rows: IntRange, columns: IntRange): Signal =
        Signal(engine.crop(rows.first, rows.last + 1, columns.first, columns.last + 1))

    /** One channel of a colour image, counted from 0. */
    public fun channel(index: Int): Signal =
        Signal(EngineSignal.wrap(grid, 1, engine.channel(index)).withBitDepth(engine.bitDepth()))

    /** A colour image's brightness, by the weights of Rec. 709. A grey image stays as it is. */
    public fun grey(): Signal =
        if (channels == 1) this else channel(0) * 0.2126 + channel(1) * 0.7152 + channel(2) * 0.0722

    /** The values scaled to sum 1. */
    public fun normalized(): Signal = Signal(engine.normalized())

    /** The values with [noise] added. */
    public fun withNoise(noise: Noise): Signal = Signal(noise.addTo(engine)).also { recordSeed(noise) }

    /** The same image, to be written as pixels of 8 or 16 [bits], or to TIFF as floats (0) or doubles (64). */
    public fun withBitDepth(bits: Int): Signal = Signal(engine.withBitDepth(bits))

    /** The sum of the values. */
    public fun sum(): Double = engine.sum()

    /** The mean of the values. */
    public fun mean(): Double = sum() / size

    /** The index of the first greatest value among [values]. */
    public fun argMax(): Int = engine.array().run { indices.maxBy(::get) }

    /** The greatest value. */
    public fun max(): Double = engine.max()

    /** The least value. */
    public fun min(): Double = engine.min()

    /** The sum, point by point. */
    public operator fun plus(other: Source): Signal = Signal(engine.plus(here(other, "plus")))

    /** The difference, point by point. */
    public operator fun minus(other: Source): Signal = Signal(engine.minus(here(other, "minus")))

    /** The product, point by point. */
    public operator fun times(other: Source): Signal = Signal(engine.times(here(other, "times")))

    /** The quotient, point by point. */
    public operator fun div(other: Source): Signal = this * (1 / Signal(here(other, "div")))

    /** The values with the other sign. */
    public operator fun unaryMinus(): Signal = map { -it }

    /** Adds [number] to every value. */
    public operator fun plus(number: Number): Signal = map { it + number.toDouble() }

    /** Takes [number] from every value. */
    public operator fun minus(number: Number): Signal = map { it - number.toDouble() }

    /** Multiplies every value by [number]. */
    public operator fun times(number: Number): Signal = map { it * number.toDouble() }

    /** Divides every value by [number]. */
    public operator fun div(number: Number): Signal {
        require(number.toDouble() != 0.0) { "div: cannot divide a signal by 0." }
        return map { it / number.toDouble() }
    }

    /** The norm of the error against [truth], over that of the truth. */
    public fun rre(truth: Source): Double = Scores.rre(engine, here(truth, "rre"))

    /** The peak signal-to-noise ratio against [truth], in decibels. */
    public fun psnr(truth: Source, peak: Number = 1): Double = Scores.psnr(engine, here(truth, "psnr"), peak.toDouble())

    /** The structural similarity to [truth]. */
    public fun ssim(truth: Source, peak: Number = 1): Double = Scores.ssim(engine, here(truth, "ssim"), peak.toDouble())

    /** A figure of the values. */
    public fun plot(): Plot = plot(engine.name() to this, yLabel = engine.name().ifEmpty { "value" })

    /** Writes the values as .csv (x and value), .npy or .mat, or an image's pixels as .png or .tif. */
    public fun save(path: String): Unit = saveData(path) { DataFiles.write(it, engine) }

    private fun here(other: Source, asker: String) = other.engineSource.on(grid, asker)

    override fun equals(other: Any?): Boolean = other is Signal && engine == other.engine

    override fun hashCode(): Int = engine.hashCode()

    /** Its name, size and ranges. */
    override fun toString(): String {
        fun range(from: Double, to: Double) = "from ${shortNumber(from, 4)} to ${shortNumber(to, 4)}"
        val across = if (grid.hasX()) ", x ${range(grid.x(0), grid.x(size - 1))}" else ""
        val kind = if (channels > 1) "$grid in colour" else "$grid"
        return "${engine.name().ifEmpty { if (isImage) "image" else "signal" }}: $kind ${range(min(), max())}$across"
    }
}

/** Adds this to every value of [signal]. */
public operator fun Number.plus(signal: Signal): Signal = signal + this

/** Takes every value of [signal] from this. */
public operator fun Number.minus(signal: Signal): Signal = -signal + this

/** Multiplies every value of [signal] by this. */
public operator fun Number.times(signal: Signal): Signal = signal * this

/** Divides this by every value of [signal]. */
public operator fun Number.div(signal: Signal): Signal {
    val zeros = signal.engine.array().count { it == 0.0 }
    require(zeros == 0) {
        "div: the divisor is 0 at ${counted(
            zeros,
            "point",
        )}. For counts, leave out the weights and set misfit = poisson."
    }
    return signal.map { toDouble() / it }
}

/** The square root of every value of [signal]. */
public fun sqrt(signal: Signal): Signal {
    require(signal.min() >= 0) {
        "sqrt: the values go down to ${shortNumber(signal.min())}. Take the root before subtracting a background."
    }
    return signal.map { sqrt(it) }
}
