package org.wellposed.dsl

import org.jetbrains.letsPlot.Figure

/** Prints [value] and writes its files, whose names it returns. */
internal fun Session.present(value: Any?): List<String> {
    fun saved(stem: String, vararg savers: Pair<String, (String) -> Unit>): List<String> {
        val name = freshName(stem)
        return savers.map { (extension, save) -> "$name.$extension".also(save) }
    }
    fun summary(text: String) {
        print("$text\n")
        report.add(Entry.Summary(text))
    }
    return when {
        value == null || value == Unit -> emptyList()

        value is Problem -> present(value.solve())

        value is Solution -> {
            summary(value.toString())
            saved("solution", value.signal.usualFormat to value::save, "png" to { value.plot().save(it) })
        }

        value is Signal -> {
            summary(value.toString())
            saved("signal", value.usualFormat to value::save, "png" to { value.plot().save(it) })
        }

        value is Experiment -> {
            summary(value.toString())
            saved("runs", "csv" to { value.save(it) }) + present(value.table()) +
                present(if (value.varied.isEmpty()) value.plotSolutions() else value.plot())
        }

        value is Table -> {
            print(terminal(value, bold = terminal))
            saved("table", "csv" to value::save, "md" to value::save, "tex" to value::save)
        }

        value is Figure -> saved("plot", "png" to value::save, "svg" to value::save)

        value is Iterates -> present(tableOfSolutions(value)) + present(value.plot())

        value is List<*> && value.isNotEmpty() && value.all { it is Solution } ->
            present(tableOfSolutions(value.filterIsInstance<Solution>()))

        value is List<*> && value.any(::hasFiles) -> value.flatMap(::present)

        else -> emptyList<String>().also { println(arrayOf(value).contentDeepToString().removeSurrounding("[", "]")) }
    }
}

private fun hasFiles(value: Any?) = when (value) {
    is Problem, is Solution, is Signal, is Experiment, is Table, is Figure, is Iterates -> true
    else -> false
}

private val Signal.usualFormat get() = if (channels == 1) "csv" else "npy"

private fun tableOfSolutions(solutions: List<Solution>): Table {
    val measures = listOfNotNull(chosenAlpha, residualNorm, rre.takeIf { solutions.all(Solution::hasTruth) })
    if (solutions is Iterates) {
        return table(1..solutions.size, measures.drop(1), rowTitle = "count") { count, it -> it(solutions[count - 1]) }
    }
    return table(solutions.indices, measures, rowTitle = "solution") { index, measure -> measure(solutions[index]) }
}
