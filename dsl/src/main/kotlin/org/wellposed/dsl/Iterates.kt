package org.wellposed.dsl

import org.jetbrains.letsPlot.intern.Plot
import org.wellposed.signal.Grid
import org.wellposed.signal.Signal as EngineSignal

/** The solutions of one method for the counts 1, 2, 3, ... Figures draw their errors against the count. */
public class Iterates internal constructor(private val solutions: List<Solution>) : AbstractList<Solution>() {
    override val size: Int get() = solutions.size

    override fun get(index: Int): Solution = solutions[index]

    /** The errors, or the residual norms where there is no truth. */
    public fun plot(): Plot = plot(usualMeasure)

    internal val usualMeasure: Measure get() = if (first().hasTruth) rre else residualNorm
}

/** The [measure] of each solution against its count, or its alpha. */
public fun List<Solution>.plot(measure: (Solution) -> Number): Plot {
    require(isNotEmpty()) { "plot: the list holds no solution." }
    val curve = curveOf(asMeasure(measure))
    val name = curve.engine.name()
    return plot(name to curve, yLabel = name, logY = spansDecades(curve.engine.array().asList()))
}

internal fun List<Solution>.curveOf(measure: Measure): Signal {
    val x = Grid.of(*map { it.count?.toDouble() ?: it.alpha }.toDoubleArray())
    val grid = x.labelled(if (first().count == null) "α" else "count")
    return Signal(EngineSignal.wrap(grid, 1, map(measure).toDoubleArray()).named(measure.axisLabel))
}
