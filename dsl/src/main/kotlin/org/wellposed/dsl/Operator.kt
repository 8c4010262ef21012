package org.wellposed.dsl

import org.jetbrains.kotlinx.multik.ndarray.data.D1Array
import org.jetbrains.kotlinx.multik.ndarray.data.D2Array
import org.wellposed.operator.LinearOperator

/**
 * A problem's kernel or penalty as a linear map between signals.
 *
 * @property engine the same operator, for calling the Java engine
 */
public class Operator internal constructor(
    public val engine: LinearOperator,
    private val captured: Captured = Captured.NONE,
) {
    /** The number of values in a result. */
    public val rows: Int get() = engine.rows()

    /** The number of values in an argument. */
    public val columns: Int get() = engine.columns()

    /** The transposed map. */
    public val adjoint: Operator by lazy { Operator(engine.adjoint(), captured) }

    /** The largest singular value, found without forming the matrix. */
    public val norm: Double get() = captured.restoring(engine::norm)

    /** The dense matrix; refused if it cannot fit in memory. */
    public val matrix: D2Array<Double> by lazy { captured.restoring(engine::matrix).asMultik() }

    /** The singular value decomposition of the [matrix]. */
    public val svd: Svd by lazy { Svd(captured.restoring(engine::svd)) }

    /** The product with a signal, a solution, a function or plain numbers. */
    public operator fun times(signal: Reals): Signal {
        val source = if (signal is Curve) signal.engine else signalOf("times", signal).engine
        return Signal(captured.restoring { engine.times(source) })
    }

    /** The map that applies [right] first, and then this one. */
    public operator fun times(right: Operator): Operator =
        Operator(engine.times(right.engine), Captured.merged(listOf(captured, right.captured)))

    override fun toString(): String = engine.toString()
}

/** A thin singular value decomposition: the matrix is [u] diag([values]) [v]'. */
public class Svd internal constructor(engine: LinearOperator.Decomposition) {
    /** The left singular vectors, as columns. */
    public val u: D2Array<Double> = engine.u().asMultik()

    /** The singular values, largest first. */
    public val values: D1Array<Double> = engine.values().asMultik()

    /** The right singular vectors, as columns. */
    public val v: D2Array<Double> = engine.v().asMultik()
}
