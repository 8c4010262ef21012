package org.wellposed.dsl

import org.jetbrains.letsPlot.intern.Plot

/**
 * Named signals, solutions, functions or plain values in one figure: curves on shared axes, or images side by side.
 * A function is drawn as a reference, at the x of the first that has any; [Iterates] as their errors.
 *
 * @param logX by default where the x are spaced that way
 * @param markers whether to mark each point
 */
public fun plot(
    curves: Map<String, Reals>,
    xLabel: String? = null,
    yLabel: String = "value",
    logX: Boolean? = null,
    logY: Boolean = false,
    markers: Boolean = false,
): Plot {
    if (curves.values.any { it is Signal && it.isComplex }) {
        val parts = curves.flatMap { (name, value) ->
            (value as? Signal)?.parts(name)?.toList() ?: listOf(name to value)
        }
        return plot(parts.toMap(), xLabel, yLabel, logX, logY, markers)
    }
    val signals = curves.filterValues { it !is Curve }.mapValues { (name, value) ->
        if (value is Iterates) value.curveOf(value.usualMeasure) else signalOf("plot: $name", value)
    }
    val first = requireNotNull(signals.values.firstOrNull()) {
        "plot: needs at least one signal. To draw a function alone, sample it: f.on(linspace(0, 1, 200))."
    }
    if (signals.values.any { it.isImage }) {
        require(signals.size == curves.size && signals.values.all { it.isImage }) {
            "plot: got both images and curves. Draw each kind on its own, and join the figures with gggrid."
        }
        return imagePanels(signals.toList())
    }
    val reference = curves.entries.find { it.value is Curve }?.key
    val others = curves.keys.filter { it != reference }
    val series = curves.map { (name, value) ->
        val index = others.indexOf(name)
        val pen = when {
            name == reference -> Pen.truth
            markers -> Pen.markedLine(index)
            else -> Pen.line(index)
        }
        (if (value is Curve) value.on(first.xs) else signals.getValue(name)).series(name, pen)
    }
    val measured = yLabel == "value" && curves.values.all { it is Iterates }
    return Chart(
        series,
        xLabel ?: first.xLabel,
        if (measured) first.engine.name() else yLabel,
        logX ?: isLogSpaced(first.xs),
        logY,
    ).plot()
}

/** The same, with each given as `"name" to value`. */
public fun plot(
    vararg curves: Pair<String, Reals>,
    xLabel: String? = null,
    yLabel: String = "value",
    logX: Boolean? = null,
    logY: Boolean = false,
    markers: Boolean = false,
): Plot = plot(distinctlyLabelled(curves.asList()), xLabel, yLabel, logX, logY, markers)

/** One curve of [values] at [x]. */
public fun plot(x: Reals, values: Reals): Plot = signal(x, values).plot()

internal val Signal.xs: DoubleArray get() = engine.grid().x()

internal val Signal.xLabel: String get() = engine.grid().label()

internal val Signal.isComplex: Boolean get() = engine.grid().isComplex

/** Itself under a [name], or both its parts if it is complex. */
internal fun Signal.parts(name: String): Map<String, Signal> = when {
    isComplex -> listOf(real, imaginary).associateBy {
        listOf(name, "${it.engine}").filter(String::isNotEmpty).joinToString(", ")
    }

    else -> mapOf(name to this)
}

internal fun Signal.series(name: String, pen: Pen, panel: String = "") =
    Series(name, xs, engine.array(), pen, panel = panel)
