package org.wellposed.dsl

import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.within
import org.junit.jupiter.api.Test
import kotlin.math.abs
import kotlin.math.exp
import kotlin.math.max
import kotlin.math.pow
import kotlin.math.sign
import kotlin.math.sqrt

class OwnMethodsTest : Scripted() {
    private val robustGcv = rule("robust GCV") { trial ->
        val rest = trial.dataSize - 1.4 * trial.degreesOfFreedom
        if (rest > 0) trial.residualNorm.pow(2) / rest.pow(2) else Double.POSITIVE_INFINITY
    }
    private val showalter = spectralFilter("Showalter") { sigma, alpha -> 1 - exp(-sigma * sigma / alpha) }
    private val landweber = iteration("Landweber") { k, g ->
        val step = 1 / k.norm.pow(2)
        generateSequence(k.adjoint * g * step) { f -> f + k.adjoint * (g - k * f) * step }
    }
    private val twice = solver("two passes") { p ->
        val first = p.with { penalty = derivative(1) }.solve()
        p.with { penalty = similarityGraph(neighbours = 5, sigma = 0.01).guidedBy(first) }.solve()
    }
    private val soft = proximalPenalty("soft") { v, t -> v.map { sign(it) * max(abs(it) - t, 0.0) } }
    private val small = problem {
        kernel = phillips
        n = 32
    }

    @Test
    fun `own methods and rules stand in an experiment under their names`(): Unit = script {
        val study = experiment(small) {
            method = vary("method", tikhonov, showalter, landweber, twice)
            alpha = vary("rule", auto, robustGcv, oracle)
        }
        assertThat(study.failures).isEmpty()
        for (method in listOf(showalter, landweber)) {
            assertThat(study.where("method" to method).values(rre)).allMatch { it < 0.05 }
        }
        val first = small.with { penalty = derivative(1) }.solve()
        val second = small.with { penalty = similarityGraph(neighbours = 5, sigma = 0.01).guidedBy(first) }.solve()
        assertThat(study.where("method" to twice, "rule" to auto).values(rre)).containsExactly(second.rre)
        assertThat(study.table(rows = "method", columns = "rule").toString())
            .contains("Showalter", "Landweber", "two passes", "robust GCV")
        assertThat(study.table(rows = listOf("method"), measure = seconds).cells).allMatch { it.value > 0 }
        for (solution in study.where("rule" to robustGcv).runs.map { it.solution }) {
            assertThat(saved("rule.svg", solution.plotRule()::save)).contains("robust GCV")
            assertThat(saved("curve.svg", solution.plotLCurve()::save)).contains("residual norm")
            assertThat(saved("picard.svg", solution.plotPicard()::save)).contains("singular value")
        }
    }

    @Test
    fun `penalties are built from parts`(): Unit = script {
        fun solved(parts: Penalty) = denoising(4, -0.5, -7) {
            penalty = parts
            alpha = fixed(2)
        }.solve().values
        assertValues(solved(l1(identity) + 0.25 * identity), 2, 0, -4, tolerance = 1e-8)
        assertValues(solved(soft + identity * 0.25), 2, 0, -4, tolerance = 1e-5)
        assertValues(solved(huber(identity, 1)), 2, -0.5 / 3, -5, tolerance = 1e-8)
        assertThat((totalVariation + 2 * (soft + derivative(2, scaled = true))).toString())
            .isEqualTo("totalVariation + 2 * (soft + derivative(2, scaled = true))")
    }

    @Test
    fun `an operator has its products, norm and decomposition`(): Unit = script {
        val tall = problem {
            kernel = matrix(listOf(listOf(1, 0), listOf(0, 1), listOf(1, 1)))
            penalty = derivative(1)
        }
        val k = tall.operator
        assertThat(k.rows to k.columns).isEqualTo(3 to 2)
        assertValues(k * signal(listOf(1, 2)), 1, 2, 3)
        assertValues((k.adjoint * k).matrix, 2, 1, 1, 2)
        assertValues(k.svd.values, sqrt(3.0), 1)
        assertThat(k.norm).isCloseTo(sqrt(3.0), within(1e-12))
        assertValues(tall.penaltyOperator.matrix, -1, 1)
        assertThat(signal(listOf(3, 4)).run { norm() to (this dot signal(listOf(1, 2))) }).isEqualTo(5.0 to 11.0)
        assertRefused("takes 2 values", "got 3 values") { k * signal(listOf(1, 2, 3)) }
    }

    @Test
    fun `iterates are the solutions of each count, and are drawn as errors`(): Unit = script {
        val iterates = small.with { method = landweber }.iterates(20)
        assertThat(iterates.map { it.count }).isEqualTo((1..20).toList())
        assertThat(iterates[6].signal).isEqualTo(small.with { method = landweber(iterations = 7) }.solve().signal)
        assertThat(iterates[6].problem.solve().signal).isEqualTo(iterates[6].signal)
        assertThat(saved("one.svg", iterates.plot()::save)).contains("RRE", "count")
        assertThat(saved("two.svg", plot("first" to iterates, "second" to iterates)::save)).contains("RRE", "second")
        assertRefused("iterates: tikhonov takes no steps") { small.iterates(3) }
        assertRefused("has an alpha") { showalter(iterations = 3) }
    }

    @Test
    fun `a solver may return plain numbers, and prints no warnings of the solutions that it drops`(): Unit = script {
        val zeros = small.with { method = solver("zeros") { DoubleArray(32) } }.solve()
        assertThat(zeros.rre).isEqualTo(1.0)
        assertThat(zeros.toString()).contains("zeros; returned a signal")
        assertRefused("zeros: returned a signal") { zeros.plotRule() }
        val careful = solver("careful") { p -> p.with { alpha = fixed(1e-12) }.solve().let { p.solve() } }
        assertThat(small.with { method = careful }.solve().warnings).isEmpty()
        assertThat(err).doesNotContain("amplified")
    }
}
