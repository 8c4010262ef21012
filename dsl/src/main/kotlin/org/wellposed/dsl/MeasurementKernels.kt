package org.wellposed.dsl

import org.wellposed.kernel.Kernels
import org.wellposed.signal.Complex
import org.wellposed.signal.Signal as EngineSignal

/** The matrix h(x_i, grid_j). The solution's x is [grid]; [x] is the data's own unless given. */
public fun mixture(grid: Reals, x: Reals? = null, h: (x: Double, y: Double) -> Number): Kernel {
    val nodes = vectorOf("mixture: grid", grid)
    return Kernel(
        if (x ==
            null
        ) {
            Kernels.mixture(nodes, OfTwo(h))
        } else {
            Kernels.mixture(nodes, vectorOf("mixture: x", x), OfTwo(h))
        },
    )
}

/** A [mixture] times the trapezoid weights of [grid], so that the solution is a density. */
public fun integral(grid: Reals, x: Reals? = null, h: (x: Double, y: Double) -> Number): Kernel {
    val nodes = vectorOf("integral: grid", grid)
    return Kernel(
        if (x ==
            null
        ) {
            Kernels.integral(nodes, OfTwo(h))
        } else {
            Kernels.integral(nodes, vectorOf("integral: x", x), OfTwo(h))
        },
    )
}

/** Takes an image F to K1 F K2', where K1 acts [down] its columns and K2 [across] its rows. */
public fun separable(down: Kernel, across: Kernel): Kernel = Kernel(Kernels.separable(down.engine, across.engine))

/** A 1-D [kernel] on every row of an image, under one alpha. Penalty and background act on each row by itself. */
public fun eachRow(kernel: Kernel): Kernel = Kernel(Kernels.eachRow(kernel.engine))

/** The projection of a function of the radius. Index 0 is the axis, and the step is 1 unless x says otherwise. */
public val abel: Kernel get() = Kernel(Kernels.abel())

/** The kernel that takes a real solution to both parts of complex data. */
public fun complex(re: Kernel, im: Kernel): Kernel = Kernel(Kernels.complex(re.engine, im.engine))

/** Complex data, or a term of their background. A number or a function takes the other part's points. */
public fun complex(re: Reals, im: Reals): Signal {
    val parts = listOf(re, im)
    require(parts.none { it is Kernel }) { "complex: got one kernel. Give two kernels, or two signals." }
    val sampled = parts.find { it !is Number && it !is Curve }?.let { signalOf("complex", it) }
    val (real, imaginary) = parts.map { part ->
        when (part) {
            is Number -> sampled?.map { part }?.engine ?: EngineSignal.of(part.toDouble())
            is Curve if sampled != null -> part.engine.on(sampled.engine.grid(), "complex")
            else -> signalOf("complex", part).engine
        }
    }
    return Signal(Complex.of(real, imaginary))
}
