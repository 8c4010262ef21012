package org.wellposed.dsl

import org.wellposed.Parameter

/**
 * A number in a [range] on which kernel, data or background depend, chosen from the data by their evidence. The block
 * runs again for each value that is tried. `solution[name]` gives it.
 */
context(settings: Settings)
public fun fitted(name: String, range: ClosedRange<*>): Double {
    val (lower, upper) = range.ends("fitted: the range of \"$name\"")
    val parameter = Parameter(name, lower, upper)
    require(settings.parameters.getOrPut(name) { parameter } == parameter) {
        "fitted: \"$name\" has two ranges. Keep its value in a val, or give the second another name."
    }
    return settings.tried[name] ?: parameter.at(0.5)
}

/**
 * How a problem's settings depend on its [fitted] numbers.
 *
 * @property blocks those that have declared it, from the first that fitted anything
 * @property settingsAt runs them for some values, by name
 */
internal data class Dependence(
    val parameters: List<Parameter>,
    val blocks: List<UserCode>,
    val settingsAt: (Map<String, Double>) -> Map<String, Setting>,
)

/**
 * That of the settings which [block] has made of a problem's, as [made]; null if they depend on nothing. [rerun] runs
 * the block on other settings, with other values.
 */
internal fun Problem.dependenceAfter(
    block: Function<*>,
    made: Settings,
    rerun: (base: Map<String, Setting>, tried: Map<String, Double>) -> Settings,
): Dependence? {
    val before = dependence
    if (before == null && made.parameters.isEmpty()) return null
    val base = settings
    val settingsAt = { tried: Map<String, Double> -> rerun(before?.settingsAt(tried) ?: base, tried).given }
    // The block may have replaced all that an earlier number had a say in.
    val inherited = before?.parameters.orEmpty().filter {
        it.name() !in made.parameters &&
            settingsAt(mapOf(it.name() to it.at(0.4))).differingFrom(made.given).isNotEmpty()
    }
    val parameters = inherited + made.parameters.values
    return Dependence(parameters, before?.blocks.orEmpty() + OfBlock(block), settingsAt).takeIf {
        parameters.isNotEmpty()
    }
}

internal fun Map<String, Setting>.differingFrom(others: Map<String, Setting>) =
    filter { (name, setting) -> setting.value != others[name]?.value }

private class OfBlock(block: Function<*>) : UserCode(block)
