package org.wellposed.dsl

import org.wellposed.Parameter
import kotlin.DeprecationLevel.HIDDEN

/**
 * The block of a [problem] or an [experiment]: minimize misfit(K f + background, g) + alpha penalty(f - prior).
 *
 * The settings are write-only here, so that in `n = n` or `data = data` the right side is the script's own value.
 * Where the script has none of that name, the properties at the end of this file read the setting back.
 */
public open class Settings internal constructor(
    base: Map<String, Setting>,
    internal val tried: Map<String, Double> = emptyMap(),
) {
    internal val given = LinkedHashMap(base)

    /** What the block has [fitted]. Each has the value that is [tried], or else the middle of its range. */
    internal val parameters = LinkedHashMap<String, Parameter>()

    /** The forward model K. Required. */
    public var kernel: Kernel
        @Deprecated(WRITE_ONLY, level = HIDDEN)
        get() = read("kernel")
        set(value) = write("kernel", value)

    /** The number of unknowns. By default what the kernel, data or truth fix; else 100. */
    public var n: Int
        @Deprecated(WRITE_ONLY, level = HIDDEN)
        get() = read("n")
        set(value) = write("n", value)

    /** How a continuous kernel becomes a matrix. By default [graph] for Green kernels, [quadrature] for [integral]. */
    public var discretization: Discretization
        @Deprecated(WRITE_ONLY, level = HIDDEN)
        get() = read("discretization")
        set(value) = write("discretization", value)

    /** The true solution, which scores the result and, without [data], is what the data are simulated from. */
    public var truth: Source
        @Deprecated(WRITE_ONLY, level = HIDDEN)
        get() = read("truth")
        set(value) = write("truth", value)

    /** The measured g. */
    public var data: Source
        @Deprecated(WRITE_ONLY, level = HIDDEN)
        get() = read("data")
        set(value) = write("data", value)

    /** What is added to the data. By default `gaussian(0.01, seed = 7)` to simulated data, and none to given data. */
    public var noise: Noise
        @Deprecated(WRITE_ONLY, level = HIDDEN)
        get() = read("noise")
        set(value) = write("noise", value)

    /** W: one over the standard deviation of each data point. 0 masks a point. */
    public var weights: Source
        @Deprecated(WRITE_ONLY, level = HIDDEN)
        get() = read("weights")
        set(value) = write("weights", value)

    /** What the solution pays for being rough. By default [identity]. */
    public var penalty: Penalty
        @Deprecated(WRITE_ONLY, level = HIDDEN)
        get() = read("penalty")
        set(value) = write("penalty", value)

    /** What the penalty draws the solution toward. By default 0. */
    public var prior: Source
        @Deprecated(WRITE_ONLY, level = HIDDEN)
        get() = read("prior")
        set(value) = write("prior", value)

    /** Bounds on the solution's values. */
    public var constraint: Constraint
        @Deprecated(WRITE_ONLY, level = HIDDEN)
        get() = read("constraint")
        set(value) = write("constraint", value)

    /** The rule that chooses alpha, or the count of a [method] that has one. By default [auto]. */
    public var alpha: Rule
        @Deprecated(WRITE_ONLY, level = HIDDEN)
        get() = read("alpha")
        set(value) = write("alpha", value)

    /** How the problem is regularized. By default [tikhonov]. */
    public var method: Method
        @Deprecated(WRITE_ONLY, level = HIDDEN)
        get() = read("method")
        set(value) = write("method", value)

    /** Takes the settings of these [names] back to their defaults. */
    public fun unset(vararg names: String) {
        for (name in names) {
            require(name in SETTING_NAMES) {
                "unset: there is no setting \"$name\". There are ${choices(SETTING_NAMES)}."
            }
            given.remove(name)
        }
    }

    internal inline fun <reified T> read(name: String): T =
        requireNotNull(given[name]) { "$name: is read before it is set. Set it on an earlier line." }.value as T

    internal fun write(name: String, value: Any) = given.set(name, Setting(value, Place()))
}

internal const val WRITE_ONLY = "Write-only, so that a value of the same name outside the block stays visible."

internal val SETTING_NAMES =
    "kernel n discretization truth data noise weights penalty prior constraint alpha method misfit background".split(
        ' ',
    )

/** A setting's [value], and the [place] in the script where it was given. */
internal class Setting(val value: Any, val place: Place)

/** The `kernel` that this block has set. */
context(settings: Settings)
public val kernel: Kernel get() = settings.read("kernel")

/** The `n` that this block has set. */
context(settings: Settings)
public val n: Int get() = settings.read("n")

/** The `discretization` that this block has set. */
context(settings: Settings)
public val discretization: Discretization get() = settings.read("discretization")

/** The `truth` that this block has set. */
context(settings: Settings)
public val truth: Source get() = settings.read("truth")

/** The `data` that this block has set. */
context(settings: Settings)
public val data: Source get() = settings.read("data")

/** The `noise` that this block has set. */
context(settings: Settings)
public val noise: Noise get() = settings.read("noise")

/** The `weights` that this block has set. */
context(settings: Settings)
public val weights: Source get() = settings.read("weights")

/** The `penalty` that this block has set. */
context(settings: Settings)
public val penalty: Penalty get() = settings.read("penalty")

/** The `prior` that this block has set. */
context(settings: Settings)
public val prior: Source get() = settings.read("prior")

/** The `constraint` that this block has set. */
context(settings: Settings)
public val constraint: Constraint get() = settings.read("constraint")

/** The `alpha` that this block has set. */
context(settings: Settings)
public val alpha: Rule get() = settings.read("alpha")

/** The `method` that this block has set. */
context(settings: Settings)
public val method: Method get() = settings.read("method")
