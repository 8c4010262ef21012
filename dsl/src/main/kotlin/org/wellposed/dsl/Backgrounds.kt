package org.wellposed.dsl

/** What the data hold beside the kernel's result. */
public typealias Background = org.wellposed.Background

/** An offset that is fitted along with the solution. `solution["constant"]` gives it. */
public val constant: Background get() = Background.constant()

/** A fitted polynomial in the data's x, with the coefficients "constant", "x", "x^2" and so on. */
public fun polynomial(degree: Int): Background = Background.polynomial(degree)

/** Fitted multiples of signals, functions or numbers, each given as `"name" to shape`. */
public fun terms(vararg shapes: Pair<String, Reals>): Background {
    require(shapes.isNotEmpty()) { "terms: needs at least one, as in terms(\"drift\" to function { it })." }
    return shapes.map { (name, shape) ->
        Background.term(name, sourceOf("terms: $name", shape))
    }.reduce { a, b -> a.plus(b) }
}

/** The sum with a known signal, function or number. */
public operator fun Background.plus(known: Reals): Background = plus(backgroundOf(known))

/** The `background` of this block: fitted terms, or a known signal, function or number. */
context(settings: Settings)
public var background: Reals
    get() = settings.read("background")
    set(value) = settings.write("background", value)

internal fun backgroundOf(value: Reals): Background = when (value) {
    is Background -> value
    is Number -> Background.known(value.toDouble())
    else -> Background.known(sourceOf("background", value))
}

private fun sourceOf(setting: String, value: Reals) =
    (value as? Source ?: signalOf(setting, if (value is Number) listOf(value) else value)).engineSource
