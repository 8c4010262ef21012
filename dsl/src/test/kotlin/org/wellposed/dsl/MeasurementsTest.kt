package org.wellposed.dsl

import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.within
import org.junit.jupiter.api.Test
import kotlin.math.cos
import kotlin.math.exp

class MeasurementsTest : Scripted() {
    private val times = linspace(0, 4, 80)
    private val tau = geomspace(0.5, 4, 8)

    private fun ringing(frequency: Double) = mixture(tau, x = times) { t, y -> exp(-t / y) * cos(frequency * t) }

    private val clean = ringing(9.0) * function { exp(-it) }

    private val base = problem {
        kernel = ringing(fitted("frequency", 8..11))
        data = (clean + 0.5).withNoise(gaussian(0.002))
        background = constant
        constraint = nonNegative
    }

    @Test
    fun `a fitted number lasts through with, solveAll and solveEach, until its setting is replaced`(): Unit = script {
        val solutions =
            listOf(base.solve(), base.with { penalty = derivative(1) }.solve()) + base.solveAll(1e-3, 1e-2) +
                base.solveEach(listOf(clean + 0.5, clean * 2 + 0.5).map { it.withNoise(gaussian(0.002, seed = 3)) })
        for (solution in solutions) {
            assertThat(solution["frequency"]).isCloseTo(9.0, within(0.01))
            assertThat(solution["constant"]).isCloseTo(0.5, within(0.01))
        }
        assertValues(
            base.operator.matrix,
            *shaped("", ringing(solutions[0]["frequency"]).discretize().matrix).values.toTypedArray(),
        )
        assertRefused("frequency", "It has constant") { base.with { kernel = ringing(9.0) }.solve()["frequency"] }
        assertThat(err).isEmpty()
    }

    @Test
    fun `each run of an experiment fits its own number`(): Unit = script {
        val study = experiment {
            val frequency = vary("true", 8.5, 10.0)
            data = (ringing(frequency) * function { exp(-it) }).withNoise(gaussian(0.002))
            kernel = ringing(fitted("frequency", 8..11))
            misfit = vary("misfit", leastSquares, robust)
        }
        assertValues(study.values { it["frequency"] }, 8.5, 8.5, 10, 10, tolerance = 0.01)
    }

    @Test
    fun `the block runs again with the values that it was declared with`(): Unit = script {
        var offset = 1.0
        val declared = base.with { kernel = ringing(offset + fitted("rest", 7..9)) }
        offset = 100.0
        assertThat(declared.solve()["rest"]).isCloseTo(8.0, within(0.01))
    }

    @Test
    fun `ranges that cannot be searched are refused`() {
        assertRefused("shift", "empty") { problem { fitted("shift", 8..-8) } }
        assertRefused("two ranges") { problem { fitted("a", 0..1) + fitted("a", 0..2) } }
        assertRefused("up to three") { base.with { listOf("a", "b", "c").forEach { fitted(it, 0..1) } }.solve() }
    }

    @Test
    fun `resampled gives the scatter of a derived number`(): Unit = script {
        val solution = denoising(*Array(200) { 1 }) {
            weights = function { 10 }
            alpha = fixed(0)
            noise = gaussian(0.1)
        }.solve()
        val level = solution.resampled(400) { it.signal.mean() }
        assertThat(level.standardError).isCloseTo(0.1 / kotlin.math.sqrt(200.0), within(0.001))
        assertThat(level.mean in level.interval(0.95)).isTrue()
    }

    @Test
    fun `complex values keep their parts in files and figures`() {
        val z = complex(signal(listOf(3, 2, 1), listOf(4, 5, 6)), function { -it })
        assertValues(z.imaginary, -3, -2, -1)
        assertThat(saved("z.csv", z::save).lines().take(2)).containsExactly("x,real,imaginary", "3.0,4.0,-3.0")
        assertThat(saved("z.svg") { z.plot().save(it) }).contains("real", "imaginary")
        assertRefused("each part") { z.slice(0..1) }
    }

    @Test
    fun `a map is drawn on its own axes`() {
        val decays = exponentials(geomspace(0.01, 10, 12), linspace(0, 10, 30))
        val solution = problem {
            kernel =
                separable(
                    mixture(linspace(100, 500, 9), x = linspace(100, 500, 20)) { x, y ->
                        exp(-(x - y) * (x - y) / 5e3)
                    },
                    decays,
                )
            truth = image(9, 12) { i, j -> if (i == 4 && j == 6) 1 else 0 }
        }.solve()
        assertThat(solution.image.shape).containsExactly(9, 12)
        assertThat(saved("map.svg") { solution.plot().save(it) }).contains(">τ<", ">400<")
    }
}
