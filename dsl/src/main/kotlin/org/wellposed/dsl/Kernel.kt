package org.wellposed.dsl

import org.jetbrains.kotlinx.multik.ndarray.data.D1Array
import org.jetbrains.kotlinx.multik.ndarray.data.D2Array
import org.wellposed.kernel.Kernel.Request

/**
 * A forward model, before its size is known.
 *
 * @property engine the same kernel, for calling the Java engine
 */
public open class Kernel(public open val engine: org.wellposed.kernel.Kernel) {
    /** The kernel that applies [right] first, and then this one. */
    public operator fun times(right: Kernel): Kernel = Kernel(engine.times(right.engine))

    /** The exact data that this kernel makes of a signal, an image or a function. */
    public operator fun times(truth: Source): Signal = problem {
        kernel = this@Kernel
        this.truth = truth
        noise = none
    }.data

    /** The kernel with [n] unknowns. What is left out has the default that it has in a problem. */
    public fun discretize(n: Int? = null, discretization: Discretization? = null): DiscreteKernel {
        val discrete = engine.discretize(Request(n, discretization, null, null))
        discrete.warnings().forEach { Session.current.warn(it.toString()) }
        return DiscreteKernel(this, discrete)
    }

    final override fun equals(other: Any?): Boolean = other is Kernel && engine == other.engine

    final override fun hashCode(): Int = engine.hashCode()

    final override fun toString(): String = engine.toString()
}

/** The operator that maps f to the integral of h(x, y) f(y) over y: what a [discretization] builds on. */
public class ContinuousKernel(override val engine: org.wellposed.kernel.ContinuousKernel) : Kernel(engine) {
    /** Where y lives. */
    public val domain: ClosedFloatingPointRange<Double> get() = engine.from()..engine.to()

    /** The value h(x, y). */
    public operator fun invoke(x: Number, y: Number): Double = engine.at(x.toDouble(), y.toDouble())

    /** The [n] points that cut the domain into n + 1 equal cells. */
    public fun interiorNodes(n: Int): List<Double> = engine.interiorNodes(n).asList()

    /** The midpoints of [n] equal cells of the domain. */
    public fun midpoints(n: Int): List<Double> = engine.midpoints(n).asList()

    /** The double integral of h over each pair of the cells between the ascending [edges]. */
    public fun cellIntegrals(edges: Reals): D2Array<Double> =
        engine.cellIntegrals(vectorOf("cellIntegrals", edges)).asMultik()

    /** The [count] leading eigenvalues of the continuous operator, largest magnitude first. */
    public fun eigenvalues(count: Int): D1Array<Double> = engine.eigenvalues(count).asMultik()
}

/** A kernel at one size. */
public class DiscreteKernel internal constructor(
    private val kernel: Kernel,
    private val engine: org.wellposed.kernel.DiscreteKernel,
) {
    /** The dense matrix; refused if it cannot fit in memory. */
    public val matrix: D2Array<Double> by lazy { engine.matrix().asMultik() }

    /** The x of the unknowns. */
    public val grid: D1Array<Double> by lazy { engine.grid().x().asMultik() }

    /** The x of the data. */
    public val dataGrid: D1Array<Double> by lazy { engine.dataGrid().x().asMultik() }

    /** The matrix's eigenvalues, largest magnitude first. */
    public val eigenvalues: D1Array<Double> by lazy { engine.eigenvalues().asMultik() }

    /** How far the eigenvalues are from those of the continuous operator. */
    public fun spectralError(): SpectralError = SpectralError(engine.spectralError())

    /** The largest difference between the matrix times [f] and the continuous operator applied to [f]. */
    public fun maximumError(f: Curve): Double = engine.maximumError(f.engine)

    override fun toString(): String = "$kernel as a ${engine.dataGrid().size()} x ${engine.grid().size()} matrix" +
        engine.discretization().map { ", under $it" }.orElse("")
}

/** How far a discretization's eigenvalues are from those of the continuous operator. */
public class SpectralError internal constructor(private val engine: org.wellposed.kernel.SpectralError) {
    /** Each mode's local spectral relative error, |discrete / exact - 1|, largest eigenvalue first. */
    public val lsre: D1Array<Double> = engine.lsre().asMultik()

    /** The maximum spectral relative error: the largest of [lsre]. */
    public val msre: Double = engine.msre()

    override fun toString(): String = engine.toString()
}
