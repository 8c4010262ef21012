package org.wellposed.dsl

import org.jetbrains.letsPlot.coord.coordCartesian
import org.jetbrains.letsPlot.geom.geomRect
import org.jetbrains.letsPlot.geom.geomText
import org.jetbrains.letsPlot.ggsize
import org.jetbrains.letsPlot.intern.Plot
import org.jetbrains.letsPlot.label.labs
import org.jetbrains.letsPlot.letsPlot
import org.jetbrains.letsPlot.scale.scaleXContinuous
import org.jetbrains.letsPlot.scale.scaleYContinuous
import org.jetbrains.letsPlot.themes.elementRect
import org.jetbrains.letsPlot.themes.theme
import org.wellposed.signal.Grid
import kotlin.math.abs
import kotlin.math.ceil
import kotlin.math.floor
import kotlin.math.ln
import kotlin.math.log10
import kotlin.math.pow

/** From one panel's left edge to the next one's, in panel widths. */
private const val PITCH = 1.16

/** The samples of a panel along each axis. */
private const val SAMPLES = 400

/** Images on their own axes, side by side and on one scale, dark where they are large. */
internal fun mapPanels(panels: List<Pair<String, Signal>>): Plot {
    val images = panels.map { it.second }
    val least = images.minOf { it.min() }
    val greatest = images.maxOf { it.max() }.takeIf { it > least } ?: (least + 1)
    val lefts = panels.indices.map { it * PITCH }
    val across = images.map { MapAxis(it.engine.grid().across(), "across") }
    val down = images.map { MapAxis(it.engine.grid().down(), "down") }
    val pictures = images.mapIndexed { k, map ->
        val (rows, columns) = down[k].samples() to across[k].samples()
        val shades = image(SAMPLES, SAMPLES) { i, j ->
            -map.engine.array()[
                rows[SAMPLES - 1 - i] * map.columns +
                    columns[j],
            ]
        }
        picture(shades, -greatest..-least, listOf(lefts[k], lefts[k] + 1, 0.0, 1.0)) +
            geomRect(xmin = lefts[k], xmax = lefts[k] + 1, ymin = 0, ymax = 1, alpha = 0, color = "#333333", size = 0.4)
    }
    val captions = mapOf("x" to lefts.map { it + 0.5 }, "caption" to panels.map { it.first })
    val text = geomText(captions, y = 1.05, size = 7, color = "black", family = "sans-serif") {
        x = "x"
        label = "caption"
    }
    val xTicks = across.flatMapIndexed { k, axis -> axis.ticks().map { (place, label) -> lefts[k] + place to label } }
    // Panels on different rows' axes cannot share the first one's ticks.
    val yTicks = down.map { it.ticks() }.distinct().singleOrNull().orEmpty()
    return pictures.fold(letsPlot() + paperTheme, Plot::plus) + text +
        colourBar(" ", least..greatest, BLACK_TO_WHITE.reversed()) + coordCartesian() +
        scaleXContinuous(
            breaks = xTicks.map { it.first },
            labels = xTicks.map { it.second },
            limits =
            0 to lefts.last() + 1,
            expand = listOf(0, 0),
        ) +
        scaleYContinuous(
            breaks = yTicks.map {
                it.first
            },
            labels = yTicks.map { it.second },
            limits = 0 to 1.1,
            expand = listOf(0, 0),
        ) +
        labs(x = across[0].title, y = down[0].title) + ggsize(170 + 350 * panels.size, 420) +
        theme(
            panelGridMajor = "blank",
            axisLine = "blank",
            panelBackground = "blank",
            panelBorder = elementRect(size = 0),
        )
}

/** Places the x of a [line] from 0 to 1, by their logarithms if they are spaced that way. */
private class MapAxis(private val line: Grid, usualTitle: String) {
    private val x = line.x()
    private val isLog = isLogSpaced(x)
    private val scaled = x.map(::scale)
    private val margin = ((scaled.max() - scaled.min()).takeIf { it > 0 } ?: 1.0) / maxOf(1, x.size - 1) / 2
    private val from = scaled.min() - margin
    private val span = scaled.max() + margin - from

    val title: String = line.label().takeIf { it != "x" } ?: usualTitle

    private fun scale(value: Double) = if (isLog) ln(value) else value

    /** The index of the nearest point, for each sample. */
    fun samples(): List<Int> = List(SAMPLES) { k ->
        scaled.indices.minBy { abs(scaled[it] - from - span * (k + 0.5) / SAMPLES) }
    }

    fun ticks(): List<Pair<Double, String>> = ((if (isLog) logTicks(x.min(), x.max()) else null) ?: evenTicks())
        .map { (value, label) -> (scale(value) - from) / span to label }.filter { it.first in 0.0..1.0 }

    private fun evenTicks(): Map<Double, String> {
        val reach = (x.max() - x.min()).takeIf { it > 0 } ?: return mapOf(x[0] to shortNumber(x[0]))
        val step = listOf(1, 2, 5, 10).map { it * 10.0.pow(floor(log10(reach / 5))) }.first { reach <= 5 * it }
        return (ceil(x.min() / step).toLong()..floor(x.max() / step).toLong()).map {
            it * step
        }.associateWith { shortNumber(it, 6) }
    }
}
