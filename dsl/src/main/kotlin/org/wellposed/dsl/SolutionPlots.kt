package org.wellposed.dsl

import org.jetbrains.letsPlot.geom.geomHLine
import org.jetbrains.letsPlot.intern.Plot
import org.jetbrains.letsPlot.label.labs
import org.wellposed.Diagnostics.Trace
import kotlin.math.abs

/**
 * The solution and, if it is known, the truth. For an image: the data, the solution and the truth side by side.
 *
 * @param band draws the [Solution.band] of this level, such as 0.95
 * @param data whether to draw the data; by default where they have the solution's x and about its size
 */
public fun Solution.plot(band: Number? = null, data: Boolean? = null): Plot {
    if (signal.isImage) {
        require(band == null) { "plot: a band is drawn for 1-D solutions only. For an image, look at standardError." }
        val panels = listOfNotNull(
            ("data" to this.data).takeIf { this.data.isImage && (data ?: !signal.engine.grid().hasAxes()) },
            "solution" to signal,
            truth?.let { "truth" to it },
        )
        return imagePanels(panels.map { (name, image) -> scored(name, image) to image })
    }
    val limits = band?.let(::band)
    val series = listOfNotNull(
        limits?.engine?.run { Series("band", signal.xs, lower().array(), Pen.line(0), upper().array()) },
        if (data ?: dataResembleSolution()) this.data.series("data", Pen.data(this.data.size)) else null,
        signal.series("solution", Pen.line(0)),
        truth?.series("truth", Pen.truth),
    )
    val plot = Chart(series, signal.xLabel, "solution", logX = isLogSpaced(signal.xs)).plot()
    return plot.given(limits) { this + labs(caption = "Shaded: pointwise $it for the noise.") }
}

/** Solutions of one problem, as [Problem.solveAll] gives them, in one figure with the truth. */
public fun List<Solution>.plot(): Plot {
    require(isNotEmpty()) { "plot: the list holds no solution." }
    val named = distinctlyLabelled(map { it.choice to it.signal }).toList()
    val first = first().signal
    val truth = first().truth
    if (first.isImage) return imagePanels(named + listOfNotNull(truth?.let { "truth" to it }))
    val series = named.mapIndexed { index, (name, signal) -> signal.series(name, Pen.line(index)) } +
        listOfNotNull(truth?.series("truth", Pen.truth))
    return Chart(series, first.xLabel, "solution", logX = isLogSpaced(first.xs)).plot()
}

/** The data, and what the solution predicts for them. */
public fun Solution.plotFit(): Plot {
    if (data.isImage) return imagePanels(listOf("data" to data, "fit" to fit))
    val hasBackground = "background" in problem.settings && !data.isComplex
    val measured = data.parts("data").entries.zip(listOf("#999999", "#555555")) { (name, part), grey ->
        part.series(name, Pen.data(part.size).given(grey.takeIf { data.isComplex }) { copy(colour = it) })
    }
    val series = measured +
        fit.parts("fit").entries.mapIndexed { index, (name, part) -> part.series(name, Pen.line(index)) } +
        listOfNotNull(if (hasBackground) background.series("background", Pen.line(1)) else null)
    return Chart(series, data.xLabel, data.engine.name().ifEmpty { "data" }, logX = isLogSpaced(data.real.xs)).plot()
}

/** The weighted residual. What is left of a good fit looks like noise. */
public fun Solution.plotResidual(): Plot {
    if (data.isImage) {
        val names = if (data.channels == 1) listOf("residual") else List(data.channels) { "residual, channel $it" }
        return imagePanels(names.mapIndexed { channel, name -> name to residual.channel(channel) })
    }
    val series = residual.parts("residual").entries.zip(Pen.colours) { (name, part), colour ->
        part.series(name, Pen.data(part.size).copy(colour = colour))
    }
    return Chart(series, data.xLabel, "residual", logX = isLogSpaced(data.real.xs)).plot() +
        geomHLine(yintercept = 0, color = "#333333", size = 0.4)
}

/** The penalty's norm against the residual's, for all alphas, with this solution marked. */
public fun Solution.plotLCurve(): Plot {
    val (across, up) = ask { diagnostics().run { residualNorms() to penaltyNorms() } }
    return Chart(marked("L-curve", across.values(), up), across.name(), up.name(), logX = true, logY = true).plot()
}

/** What the rule looked at, against alpha or the count, with its choice marked. */
public fun Solution.plotRule(): Plot {
    val trace = ask { diagnostics().rule() }
    val series = marked(trace.name(), trace.parameters(), trace)
    val logY = spansDecades(trace.values().filter { it.isFinite() })
    return Chart(series, if (count == null) "α" else "count", trace.name(), logX = true, logY = logY).plot()
}

/** The singular values and the data's coefficients. Where the coefficients stop falling, noise has taken over. */
public fun Solution.plotPicard(): Plot = ask { diagnostics().picard() }.run {
    val series = listOf(
        Series("singular value", indices(), singularValues(), Pen.line(0)),
        Series("|coefficient|", indices(), coefficients(), Pen.dots(1).copy(size = 2.5)),
        Series("ratio", indices(), ratios(), Pen.dots(2)),
    )
    Chart(series, "mode", "magnitude", logX = indices().any { it > 2000 }, logY = true).plot()
}

/** The weights of the penalty's graph between all pairs of points; for an image, each pixel's sum of weights. */
public fun Solution.plotGraph(): Plot {
    if (!signal.isImage) return weightMap(engine.diagnostics().graphWeights(), signal.size)
    return imagePanels(listOf("sum of weights" to Signal(engine.diagnostics().graphDegrees())))
}

private val Solution.choice get() = count?.let { "count = $it" } ?: "α = ${shortNumber(alpha)}"

private fun Solution.marked(name: String, x: DoubleArray, trace: Trace): List<Series> {
    val chosen = trace.chosen().let { it..it }
    val mark = Series(choice, x.sliceArray(chosen), trace.values().sliceArray(chosen), Pen.choice)
    return listOf(Series(name, x, trace.values(), Pen.line(0)), mark)
}

private fun Solution.dataResembleSolution(): Boolean =
    !data.isImage && data.xs.contentEquals(signal.xs) && data.map(::abs).sum() / signal.map(::abs).sum() in 0.4..2.5

/** [name], with the error of [image] if it is an estimate of a known truth. */
internal fun Solution.scored(name: String, image: Signal): String {
    val known = truth?.takeIf { hasTruth && it !== image && it.shape == image.shape } ?: return name
    return "$name, RRE ${evenNumber(image.rre(known))}"
}
