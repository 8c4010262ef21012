package org.wellposed.dsl

import kotlin.math.abs
import kotlin.math.ceil
import kotlin.math.floor
import kotlin.math.log10
import kotlin.math.pow

/** The aesthetics that each axis measures. */
private val MEASURED = mapOf(
    "x" to listOf("x", "xmin", "xmax", "xend", "xintercept"),
    "y" to listOf("y", "ymin", "ymax", "yend", "yintercept"),
)

/** The geoms that leave ink only where their data are. */
private val PLAIN_GEOMS = "path line step point polygon linerange pointrange segment text hline vline".split(' ')

/** The share of a log axis that stays free at each end. */
private const val MARGIN = 0.04

/** Gives each log scale of [plot] round ticks and even margins, and tells [warn] of values that it cannot show. */
internal fun mendLogScales(plot: Spec, warn: (String) -> Unit) {
    val scales = plot.children("scales")
    val mends = scales.groupBy { it["aesthetic"].toString() }.mapNotNull { (aesthetic, parts) ->
        val scale = parts.fold(emptyMap<String, Any>()) { all, part -> all + part }
        if (scale["trans"] != "log10" && scale["trans"] != "log2") return@mapNotNull null
        val drawn = keepPositive(plot, aesthetic, warn)
        val limits = (scale["limits"] as? List<*>).orEmpty().map { (it as? Number)?.toDouble() }
        val from = limits.getOrNull(0) ?: drawn.minOrNull()
        val to = limits.getOrNull(1) ?: drawn.maxOrNull()
        if (from == null || to == null || from <= 0 || from >= to) return@mapNotNull null
        buildMap<String, Any> {
            put("aesthetic", aesthetic)
            if (scale["trans"] == "log10" && listOf("breaks", "labels", "format").none { it in scale }) {
                logTicks(from, to)?.let { putAll(mapOf("breaks" to it.keys.toList(), "labels" to it.values.toList())) }
            }
            // lets-plot measures its margins as on a linear axis, which leaves none at one end.
            if (aesthetic in MEASURED && "limits" !in scale && "expand" !in scale && showsOnlyItsData(plot)) {
                val factor = (to / from).pow(MARGIN)
                putAll(mapOf("limits" to listOf(from / factor, to * factor), "expand" to listOf(0, 0)))
            }
        }
    }
    plot["scales"] = scales + mends
}

/** Gives powers of ten to a linear axis of huge values, where lets-plot would write 20E for 2e19. */
internal fun mendLinearScales(plot: Spec) {
    for (axis in MEASURED.keys) {
        val options = plot.children("scales").filter { it["aesthetic"] == axis }.flatMap { it.keys }
        if (options.any { it in listOf("trans", "breaks", "labels", "format", "datetime", "time") }) continue
        val values = ArrayList<Double>()
        plot.children("layers").forEach { layer ->
            changeValues(plot, layer, axis) { it.also { if (it is Double && it.isFinite()) values += it } }
        }
        val largest = values.maxOfOrNull(::abs) ?: continue
        if (largest >= 1e7 && values.max() - values.min() > largest / 5) {
            plot["scales"] = plot.children("scales") + mutableMapOf("aesthetic" to axis, "format" to ".2e")
        }
    }
}

private fun showsOnlyItsData(plot: Spec) = plot.child("facet")?.get("scales") == null &&
    plot.children("layers").all { it["geom"] in PLAIN_GEOMS && it["stat"] == "identity" }

/** Blanks the values that a log scale of [aesthetic] cannot show, and returns the others. */
private fun keepPositive(plot: Spec, aesthetic: String, warn: (String) -> Unit): List<Double> {
    val drawn = ArrayList<Double>()
    val dropped = ArrayList<Double>()
    for (layer in plot.children("layers")) {
        val droppedHere = ArrayList<Double>()
        for (name in MEASURED[aesthetic] ?: listOf(aesthetic)) {
            changeValues(plot, layer, name) { value ->
                val number = (value as? Number)?.toDouble()?.takeIf { it.isFinite() } ?: return@changeValues value
                (if (number > 0) drawn else droppedHere).add(number)
                value.takeIf { number > 0 }
            }
        }
        // The line and the markers of one series lose the same points.
        if (droppedHere != dropped) dropped += droppedHere
    }
    if (dropped.isNotEmpty()) {
        val values = if (dropped.size == 1) "1 value (${shortNumber(dropped[0])}) is" else "${dropped.size} values are"
        warn("figure: $values not drawn, because the log scale of $aesthetic cannot show zero or less.")
    }
    return drawn
}

/** Applies [change] to what [layer] has for the aesthetic [name]: a constant, a column of data, or a list. */
private fun changeValues(plot: Spec, layer: Spec, name: String, change: (Any?) -> Any?) {
    layer[name]?.let { constant ->
        change(constant)
        return
    }
    val owners = listOf(layer, plot)
    val mapper = owners.find { name in it.child("mapping").orEmpty() } ?: return
    val mapping = mapper.child("mapping").orEmpty()
    when (val source = mapping[name]) {
        is String -> owners.mapNotNull { it.child("data") }.find { source in it }?.let { data ->
            data[source] = (data[source] as List<*>).map(change)
        }

        is List<*> -> mapper["mapping"] = mapping + (name to source.map(change))
    }
}

/** At most eight round ticks with labels of one form, or null where the range is too narrow to hold three. */
internal fun logTicks(from: Double, to: Double): Map<Double, String>? {
    val margin = MARGIN * (log10(to) - log10(from))
    val shown = (log10(from) - margin)..(log10(to) + margin)
    val decades = ceil(shown.start).toInt()..floor(shown.endInclusive).toInt()
    if (decades.count() >= 3) {
        val step = listOf(1, 2, 3, 4, 5, 10, 20, 50, 100).first { decades.count() <= 8 * it }
        return decades.filter { it % step == 0 }.map { "1e$it".toDouble() }.associateWith(::typesetNumber)
    }
    val isPlain = from >= 1e-4 && to < 1e5
    return listOf(listOf(1, 2, 5), (1..9).toList()).map { digits ->
        (decades.first - 1..decades.last + 1).flatMap { power -> digits.map { "${it}e$power".toDouble() } }
            .filter { log10(it) in shown }
    }.find { it.size >= 3 }?.associateWith { if (isPlain) shortNumber(it) else typesetNumber(it) }
}
