package org.wellposed.dsl

import kotlin.math.abs
import kotlin.math.min

/** How one series is drawn, in lets-plot's codes. A null [line] or [marker] leaves that part out. */
internal data class Pen(val colour: String, val line: Int? = 1, val marker: Int? = null, val size: Double = 3.0) {
    companion object {
        // Okabe and Ito's palette, which stays distinct under colour blindness; the dashes do so in grey print.
        val colours = listOf("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")

        // Solid, long dashes, dot and dash, dots, two dashes; the plain dashes are the truth's.
        private val lines = listOf(1, 5, 4, 3, 6)
        private val markers = listOf(16, 17, 15, 18, 1, 2, 0, 5)

        val truth = Pen("#000000", line = 2)
        val choice = Pen(colours[1], line = null, marker = 16, size = 4.5)

        fun line(index: Int) = Pen(colours[index % colours.size], lines[index % lines.size])

        fun markedLine(index: Int) = line(index).copy(marker = markers[index % markers.size])

        fun dots(index: Int) = markedLine(index).copy(line = null)

        /** Measured data: dots while they can be told apart, and a line beyond that. */
        fun data(size: Int) = if (size <= 300) Pen("#999999", line = null, marker = 16, size = 2.0) else Pen("#b5b5b5")
    }
}

/** One series of a [Chart]: a curve, or with [upper] the band from [y] up to it. */
internal class Series(
    val name: String,
    val x: DoubleArray,
    val y: DoubleArray,
    val pen: Pen,
    val upper: DoubleArray? = null,
    val panel: String = "",
) {
    /** The indices of the points that are worth drawing. */
    val drawn: List<Int> by lazy { pointsToDraw(x, listOfNotNull(y, upper)) }

    /** The way around a band: along its lower edge, and back along the upper one. */
    fun outline(): Series {
        val around = drawn.map { x[it] to y[it] } + drawn.reversed().map { x[it] to (upper ?: y)[it] }
        val (xs, ys) = around.unzip()
        return Series(name, xs.toDoubleArray(), ys.toDoubleArray(), pen, panel = panel)
    }
}

private const val STRIPS = 1600

/**
 * The points that leave the same ink as all of them would: the first, last, lowest and highest of each strip
 * narrower than a pixel. Strips start narrow and widen, so that this also holds on a log axis.
 */
private fun pointsToDraw(x: DoubleArray, curves: List<DoubleArray>): List<Int> {
    if (x.size <= 4 * STRIPS) return x.indices.toList()
    val width = (x.max() - x.min()) / STRIPS
    val kept = sortedSetOf<Int>()
    var start = 0
    while (start < x.size) {
        val limit = min(x.size, start + 1 + min(start / 100, x.size / STRIPS))
        val strip = start until ((start until limit).firstOrNull { abs(x[it] - x[start]) > width } ?: limit)
        kept += listOf(strip.first, strip.last)
        curves.forEach { y -> kept += listOf(strip.minBy { y[it] }, strip.maxBy { y[it] }) }
        start = strip.last + 1
    }
    return kept.toList()
}

/** Whether [values] are positive and run over decades in steps of about equal ratio, as on a log axis. */
internal fun isLogSpaced(values: DoubleArray): Boolean {
    val last = values.lastIndex
    if (last >= 2 && values[0] > values[last]) return isLogSpaced(values.reversedArray())
    if (last < 2 || values.any { it <= 0 } || values[last] < 8 * values[0]) return false
    return values[last] - values[last - 1] > 3.5 * (values[1] - values[0])
}

/** Whether [values] are all positive and cover more than a factor of 20, so that a log axis shows them better. */
internal fun spansDecades(values: List<Double>): Boolean =
    values.isNotEmpty() && values.min() > 0 && values.max() > 20 * values.min()
