package org.wellposed.command

import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir
import java.nio.file.Path

/** What the lambdas of a compiled script see, and how their faults are told. */
internal class LambdasTest(@param:TempDir private val folder: Path) {
    /** Each word's solution is 1 where its lambda reads 2, and 0.5 where it reads 4. */
    private val words = """
        val two = signal(listOf(2.0, 2.0))
        fun declare(read: () -> Double): List<Settings.() -> Unit> {
            val scaled = linearMap(2, 2, { x: DoubleArray -> x.map { it * read() } }, { y -> y.map { it * read() } })
            val own = discretization("own") { _, _ -> listOf(listOf(read(), 0), listOf(0, read())) }
            val flat = integral { _, _ -> read() }
            val level = function { 2 / read() }
            val filter = spectralFilter("filter") { _, _ -> 1 / read() }
            val once = iteration("once", 1) { _, g -> sequenceOf(g / read()) }
            val direct = solver("direct") { it.data / read() }
            val near = rule("near") { abs(ln(it.alpha / (read() - 1))) }
            val ridge = proximalPenalty("ridge") { v, t -> v / (1 + 2 * t * (read() - 1)) }
            return listOf(
                { kernel = scaled },
                { kernel = deriv2; discretization = own },
                { kernel = flat; penalty = derivative(1) },
                { data = level },
                { method = filter },
                { method = once; unset("alpha") },
                { method = direct },
                { alpha = near(within = 0.1..10) },
                { penalty = ridge; alpha = fixed(1) },
            )
        }
        val base = problem { kernel = convolution(listOf(1)); n = 2; data = two; alpha = fixed(1e-9) }
        fun shown(solutions: List<Solution>) = solutions.map { "%.2f".format(it.signal[0]) }
    """.trimIndent()

    @Test
    fun `each run sees what its lambda read when the run was declared`() {
        val outcome = Shell(folder).run(
            words,
            """
            var width = 0.0
            val array = doubleArrayOf(0.0)
            val list = mutableListOf(0.0)
            class Holder(var value: Double)
            val holder = Holder(0.0)
            fun indirect() = holder.value
            fun check(read: () -> Double, write: (Double) -> Unit) {
                write(2.0)
                for (word in declare(read)) {
                    val study = experiment(base) { write(vary("value", 2.0, 4.0)); word() }
                    val declared = listOf(2.0, 4.0).map { write(it); base.with(word) }
                    write(9.0)
                    println(shown(study.runs.map { it.solution } + declared.map { it.solve() }) + read())
                }
            }
            check({ width }, { width = it })
            check({ array[0] }, { array[0] = it })
            check({ list[0] }, { list[0] = it })
            check(::indirect, { holder.value = it })
            run { var local = 0.0; check({ local }, { local = it }) }
            """.trimIndent(),
        )
        assertThat(outcome.out.trim().lines()).describedAs(outcome.err).hasSize(45)
            .containsOnly("[1.00, 0.50, 1.00, 0.50, 9.0]")
        assertThat(outcome.err).contains("\"width\" has changed since this problem was declared")
    }

    @Test
    fun `a kernel is made anew when what it read has changed, and only then`() {
        val output = Shell(folder).run(
            """
            var q = 1.0
            var unrelated = 0
            val samples = java.util.concurrent.atomic.AtomicInteger()
            val varying = problem { kernel = green { q }; n = 20; truth = function { it }; noise = none }
            val first = varying.data
            q = 50.0
            println((varying.with { }.data - varying.with { kernel = green(50) }.data).norm() < 1e-9 * first.norm())
            val counted = problem { kernel = integral { x, y -> samples.incrementAndGet(); min(x, y) * q }; data = signal(1..9) }
            counted.solveAll(1.0)
            samples.set(0)
            unrelated++
            counted.with { }.solveAll(1.0)
            println(samples)
            val entries = mk.identity<Double>(2)
            val study = experiment { entries[0, 0] = vary("entry", 2.0, 4.0); kernel = matrix(entries); data = signal(listOf(4, 4)); alpha = fixed(0) }
            println(study.values { it.signal[0] })
            """.trimIndent(),
        ).out
        assertThat(output.trim().lines()).containsExactly("true", "0", "[2.0, 1.0]")
    }

    @Test
    fun `what a lambda writes itself is kept`() {
        val output = Shell(folder).run(
            """
            var calls = 0
            val log = mutableListOf<Double>()
            val logged = rule("logged") { calls++; log += it.alpha; abs(ln(it.alpha / 1e-3)) }
            val problems = listOf(shaw, gravity, phillips).map { problem { kernel = it; alpha = logged } }
            val counts = problems.map { it.solve(); calls }
            println(counts.zipWithNext().all { (a, b) -> b >= a + 200 } && log.size == calls)
            """.trimIndent(),
        )
        assertThat(output.out.trim()).isEqualTo("true")
        assertThat(output.err).doesNotContain("has changed")
    }

    @Test
    fun `a faulty method is told by its name and its line`() {
        val err = Shell(folder).run(
            """
            val short = iteration("short") { _, _ -> sequenceOf(signal(listOf(1, 2))) }
            val wild = iteration("wild") { k, g -> generateSequence(k.adjoint * g) { f -> f + k.adjoint * (g - k * f) } }
            experiment { kernel = phillips; method = vary("method", cgls, short, wild) }
            val broken = spectralFilter("broken") { _, _ -> Double.NaN }
            val declared = problem { kernel = phillips; method = broken }
            declared.solve()
            """.trimIndent(),
        ).err.trim().lines()
        assertThat(err).hasSize(3)
        assertThat(err[0]).startsWith("a.kts:1: warning").contains("short: returned 2 values")
        assertThat(err[1]).startsWith("a.kts:2: warning").contains("wild does not converge")
        assertThat(err[2]).startsWith("a.kts:4: broken: returned NaN")
        assertThat(
            Shell(folder).run(
                "val mine = rule(\"mine\") {",
                "    listOf(1.0)[it.dataSize]",
                "}",
                "problem { kernel = shaw; alpha = mine }",
            ).error(),
        ).startsWith("a.kts:2: mine: threw java.lang.IndexOutOfBoundsException")
    }

    @Test
    fun `a new word gives way to a script's own name`() {
        val output = Shell(folder).run(
            """
            val seconds = 3
            val operator = "mine"
            val rule = gcv
            fun l1(x: Double) = abs(x)
            fun Signal.norm() = 7
            fun iterates(count: Int) = -count
            val declared = problem { kernel = shaw; alpha = rule(within = 1e-6..1) }
            declared.solve().run { println("${'$'}seconds ${'$'}{signal.norm()} ${'$'}{l1(-2.0)}") }
            declared.run { println("${'$'}operator ${'$'}{iterates(2)} ${'$'}{this.operator.rows}") }
            """.trimIndent(),
        ).out
        assertThat(output.trim().lines()).containsExactly("3 7 2.0", "mine -2 100")
    }
}
