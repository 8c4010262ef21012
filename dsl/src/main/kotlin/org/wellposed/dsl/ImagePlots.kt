package org.wellposed.dsl

import org.jetbrains.letsPlot.coord.coordFixed
import org.jetbrains.letsPlot.geom.RasterData
import org.jetbrains.letsPlot.geom.geomImshow
import org.jetbrains.letsPlot.geom.geomPoint
import org.jetbrains.letsPlot.geom.geomText
import org.jetbrains.letsPlot.ggsize
import org.jetbrains.letsPlot.intern.Feature
import org.jetbrains.letsPlot.intern.Plot
import org.jetbrains.letsPlot.label.labs
import org.jetbrains.letsPlot.letsPlot
import org.jetbrains.letsPlot.scale.scaleFillGradientN
import org.jetbrains.letsPlot.scale.scaleXContinuous
import org.jetbrains.letsPlot.scale.scaleYContinuous
import org.jetbrains.letsPlot.themes.elementRect
import org.jetbrains.letsPlot.themes.theme
import org.wellposed.linalg.Matrix
import org.wellposed.signal.Thumbnails
import kotlin.math.max
import kotlin.math.min
import kotlin.math.roundToInt

internal typealias Span = ClosedFloatingPointRange<Double>

private const val PANEL = 300.0
private const val GAP = 12.0
private const val CAPTION = 26.0
private const val MOST_PIXELS = 768

// Several stops, so that a colour bar runs as evenly as the pixels' levels do.
internal val BLACK_TO_WHITE = listOf("#000000", "#404040", "#808080", "#bfbfbf", "#ffffff")

/** Images under their captions, all on one scale so that they can be compared. */
internal fun imagePanels(panels: List<Pair<String, Signal>>, inRow: Int? = null): Plot {
    if (panels.all { it.second.engine.grid().hasAxes() && it.second.channels == 1 }) return mapPanels(panels)
    val (captions, images) = panels.unzip()
    val columns = inRow ?: if (panels.size > 4) 3 else panels.size
    val rows = (panels.size + columns - 1) / columns
    val scale = brightness(images)
    val unit = PANEL / images.maxOf { max(it.rows, it.columns) }
    val width = max(unit * images.maxOf { it.columns }, 7.0 * captions.maxOf { it.length }) + GAP
    val height = unit * images.maxOf { it.rows } + CAPTION + GAP
    val centres = panels.indices.map { (it % columns + 0.5) * width }
    val tops = panels.indices.map { -(it / columns) * height - CAPTION }
    val pictures = images.mapIndexed { index, image ->
        val (centre, top) = centres[index] to tops[index]
        val half = unit * image.columns / 2
        picture(image, scale, listOf(centre - half, centre + half, top - unit * image.rows, top))
    }
    val places = mapOf("x" to centres, "y" to tops.map { it + CAPTION / 2 }, "caption" to captions)
    val text = geomText(places, size = 7, color = "black", family = "sans-serif") {
        x = "x"
        y = "y"
        label = "caption"
    }
    val hasGrey = images.any { it.channels == 1 }
    val size = ggsize(
        (columns * width).toInt() + if (hasGrey) 100 else 24,
        max(
            if (hasGrey) 230 else 170,
            (rows * height).toInt() + 20,
        ),
    )
    val plot = pictures.fold(letsPlot() + paperTheme + withoutAxes(), Plot::plus) + text + size +
        edgeToEdge(0.0..columns * width, -rows * height..0.0)
    return if (hasGrey) plot + colourBar(" ", scale, BLACK_TO_WHITE) else plot
}

/** The square matrix [weights] of a graph of [nodes], dark where they are heavy, with node 0 at the bottom left. */
internal fun weightMap(weights: Matrix, nodes: Int): Plot {
    val shades = signal(weights)
    val heaviest = shades.max().takeIf { it > 0 } ?: 1.0
    val end = nodes - 0.5
    return letsPlot() + paperTheme + picture(shades * -1, -heaviest..0.0, listOf(-0.5, end, end, -0.5)) +
        colourBar("weight", 0.0..heaviest, BLACK_TO_WHITE.reversed()) + edgeToEdge(-0.5..end, -0.5..end) +
        labs(x = "point j", y = "point i") + ggsize(540, 440)
}

/** From black to white: 0..1 for a photograph, whose few values beyond that are shown as its ends; else all values. */
private fun brightness(images: List<Signal>): Span {
    val least = images.minOf { it.min() }
    val greatest = images.maxOf { it.max() }
    return when {
        least in -0.4..0.4 && greatest in 0.6..1.4 -> 0.0..1.0
        least < greatest -> least..greatest
        else -> min(least, 0.0)..max(greatest, 1.0)
    }
}

// Grey goes in as RGB too, because a PDF shows a grey image too bright.
internal fun picture(image: Signal, scale: Span, extent: List<Double>): Feature {
    val small = Signal(Thumbnails.of(image.engine, MOST_PIXELS))
    val values = small.engine.array()
    val levels = IntArray(3 * small.rows * small.columns) {
        val value = values[if (small.channels == 1) it / 3 else it]
        (255 * (value - scale.start) / (scale.endInclusive - scale.start)).roundToInt().coerceIn(0, 255)
    }
    return geomImshow(RasterData.create(levels, small.columns, small.rows, 3), extent = extent)
}

// A scale gets a bar only if a layer uses it, so two invisible points do.
internal fun colourBar(title: String, range: Span, colours: List<String>): Feature {
    val ends = mapOf("value" to listOf(range.start, range.endInclusive))
    return geomPoint(ends, x = 0, y = 0, size = 0, alpha = 0) { fill = "value" } +
        scaleFillGradientN(colours, name = title)
}

private fun edgeToEdge(x: Span, y: Span): Feature =
    coordFixed() + scaleXContinuous(limits = x.start to x.endInclusive, expand = listOf(0, 0)) +
        scaleYContinuous(limits = y.start to y.endInclusive, expand = listOf(0, 0))

private fun withoutAxes(): Feature = theme(
    axisTitle = "blank",
    axisText = "blank",
    axisTicks = "blank",
    axisLine = "blank",
    panelGridMajor = "blank",
    panelBackground = "blank",
    panelBorder = elementRect(size = 0),
)
