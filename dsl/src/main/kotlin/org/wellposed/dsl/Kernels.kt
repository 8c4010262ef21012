package org.wellposed.dsl

import org.jetbrains.kotlinx.multik.ndarray.data.D1Array
import org.wellposed.kernel.Discretizations
import org.wellposed.kernel.Kernels

/** Maps f to the u with u'' = f and u(0) = u(1) = 0. Its own truth is f(x) = x. */
public val deriv2: ContinuousKernel get() = ContinuousKernel(Kernels.deriv2())

/** Maps f to the u with -u'' + q u = f and u(0) = u(1) = 0. */
public fun green(q: Number = 0): ContinuousKernel = ContinuousKernel(Kernels.green(q.toDouble()))

/** Maps f to the u with -u'' + q(x) u = f and u(0) = u(1) = 0, for any bounded [q]. */
public fun green(q: (x: Double) -> Number): ContinuousKernel = ContinuousKernel(Kernels.green(OfOne(q)))

/** Maps f to the integral of h(x, y) f(y) over y in [domain], for x in [dataDomain]. */
public fun integral(
    domain: ClosedRange<*> = 0.0..1.0,
    dataDomain: ClosedRange<*> = domain,
    h: (x: Double, y: Double) -> Number,
): ContinuousKernel {
    val (from, to) = domain.ends("integral: domain")
    val (dataFrom, dataTo) = dataDomain.ends("integral: dataDomain")
    return ContinuousKernel(Kernels.integral(from, to, dataFrom, dataTo, OfTwo(h)))
}

/** A matrix of any shape, with a row for each data value and a column for each unknown. */
public fun matrix(a: Reals): Kernel = Kernel(Kernels.matrix(matrixOf("matrix", a)))

/** A map known only by its products: [forward] takes [columns] values to [rows] values, and [adjoint] goes back. */
public fun linearMap(
    rows: Int,
    columns: Int,
    forward: (x: DoubleArray) -> Reals,
    adjoint: (y: DoubleArray) -> Reals,
): Kernel {
    val products = listOf(OfVector("linearMap: forward", forward), OfVector("linearMap: adjoint", adjoint))
    // The products are tried at once, which shows what variables they write themselves.
    return Captured.of(products).restoring { Kernel(Kernels.linearMap(rows, columns, products[0], products[1])) }
}

/** The same for products that are declared to take multik arrays. */
@JvmName("linearMapOfMultik")
public fun <R : Reals> linearMap(
    rows: Int,
    columns: Int,
    forward: (x: D1Array<Double>) -> R,
    adjoint: (y: D1Array<Double>) -> R,
): Kernel = linearMap(rows, columns, { x: DoubleArray -> forward(x.asMultik()) }, { adjoint(it.asMultik()) })

/** Sums of decays exp(-t / tau). The solution's x is [tau]; [t] is the data's own x unless given. */
public fun exponentials(tau: Reals, t: Reals? = null): Kernel {
    val times = vectorOf("exponentials: tau", tau)
    if (t == null) return Kernel(Kernels.exponentials(times))
    return Kernel(Kernels.exponentials(times, vectorOf("exponentials: t", t)))
}

/** Light through a slit; n is even. */
public val shaw: Kernel get() = Kernel(Kernels.shaw())

/** A convolution with a cosine bump; n is a multiple of 4. */
public val phillips: Kernel get() = Kernel(Kernels.phillips())

/** The kernel exp(s cos t); n is even. */
public val baart: Kernel get() = Kernel(Kernels.baart())

/** The inverse heat equation; n is even. */
public val heat: Kernel get() = Kernel(Kernels.heat())

/** Gravity surveying of a mass at depth 0.25. */
public val gravity: Kernel get() = Kernel(Kernels.gravity())

/** The kernel sqrt(s^2 + t^2). */
public val foxgood: Kernel get() = Kernel(Kernels.foxgood())

/** The kernel t exp(-s t^2), with a box as its truth. */
public val wing: Kernel get() = Kernel(Kernels.wing())

/** Five spikes on a step, under a heat kernel. */
public val spikes: Kernel get() = Kernel(Kernels.spikes())

/** The kernel 1 / (s + t + 1), with data that no square-integrable solution fits. */
public val ursell: Kernel get() = Kernel(Kernels.ursell())

/** The Laplace transform. */
public val iLaplace: Kernel get() = Kernel(Kernels.iLaplace())

/** A way to turn a continuous kernel into a matrix. */
public typealias Discretization = org.wellposed.kernel.Discretization

/** For Green kernels: the inverse of a transformed-path Laplacian, on the nodes i / (n + 1). */
public val graph: Discretization get() = Discretizations.graph()

/** For Green kernels: the second derivative in the sine basis, on the nodes i / (n + 1). */
public val sine: Discretization get() = Discretizations.sine()

/** Box functions on n equal cells, with the values at their midpoints. */
public val galerkin: Discretization get() = Discretizations.galerkin()

/** The midpoint rule on n equal cells. */
public val quadrature: Discretization get() = Discretizations.quadrature()

/** For symmetric kernels: a matrix with the operator's n leading eigenvalues, on the nodes i / (n + 1). */
public val spectral: Discretization get() = Discretizations.spectral()

/** Like [spectral], with only this [share] of the eigenvalues exact, from the largest on. */
public fun spectral(share: Number): Discretization = Discretizations.spectral(share.toDouble())

/**
 * A discretization of your own.
 *
 * @param name what summaries and tables call it
 * @param nodes the n points where the solution and the data live; the interior nodes unless given
 * @param matrix the n x n matrix that maps the one to the other
 */
public fun discretization(
    name: String,
    nodes: (kernel: ContinuousKernel, n: Int) -> Reals = ContinuousKernel::interiorNodes,
    matrix: (kernel: ContinuousKernel, n: Int) -> Reals,
): Discretization = Discretizations.of(
    name,
    OfKernel { kernel, n -> vectorOf("$name: nodes", nodes(kernel, n)) },
    OfKernel { kernel, n -> matrixOf("$name: matrix", matrix(kernel, n)) },
)
