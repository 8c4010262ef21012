package org.wellposed.command

import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.within
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.condition.EnabledIfSystemProperty
import org.junit.jupiter.api.io.TempDir
import java.nio.file.Path
import kotlin.io.path.readLines

/** The scripts in scripts/measured, beside the figures of the data's owners or of an independent solution. */
@EnabledIfSystemProperty(named = REFERENCE, matches = ".+")
internal class MeasuredDataTest(@param:TempDir private val folder: Path) {
    /** Runs a script and then [code], which gives a list of figures. Each must be within its tolerance. */
    private fun check(
        name: String,
        code: String,
        vararg expected: Pair<Number, Number>,
        change: (String) -> String = { it },
    ) {
        val lines = Build.root.resolve("scripts/measured/$name.kts").readLines().filter { !it.startsWith("//") }
        assertThat(lines).hasSizeLessThanOrEqualTo(10)
        val shell = Shell(folder)
        val script = lines.dropLast(1).map(change) + "val s = ${lines.last()}" + "val f = s.values" +
            "println(run { $code }.joinToString(\" \"))"
        shell.write("a.kts", *script.toTypedArray())
        val outcome = shell.call("a.kts", "--set", "reference=${System.getProperty(REFERENCE)}")
        assertThat(outcome.status).describedAs(outcome.err).isZero()
        val figures = outcome.out.trim().split(' ').map(String::toDouble)
        assertThat(figures).hasSameSizeAs(expected)
        figures.zip(expected) { figure, (value, tolerance) ->
            assertThat(figure).describedAs("$figures").isCloseTo(value.toDouble(), within(tolerance.toDouble()))
        }
    }

    private val lifetime = """listOf((f * s.x * s.x).sum() / (f * s.x).sum(), s["shift"], s["constant"])"""

    @Test
    fun `the live channels of a fluorescence decay give its mean lifetime, shift and dark count`() =
        check("fluorescence", lifetime, 3.84 to 0.08, 4.3 to 0.2, 5.3 to 0.5)

    @Test
    fun `so do the whole files`() = check("fluorescence", lifetime, 3.70 to 0.08, 4.3 to 0.2, 0.05 to 0.05) {
        it.replace(".slice(210..3879)", "").replace(" - 0.69", "")
    }

    @Test
    fun `a CPMG decay gives its amplitude and log-mean`() =
        check("nmr", "listOf(f.sum(), 1000 * exp((f * s.x.map { ln(it) }).sum() / f.sum()))", 16.62 to 0.5, 22.9 to 0.7)

    @Test
    fun `a DEER trace gives the quartiles, depth and height of its distances`() = check(
        "deer",
        """
        val step = s.x[1] - s.x[0]
        val area = f.sum() * step
        val below = f.toList().runningReduce(Double::plus).map { it * step / area }
        val quartiles = (1..3).map { k ->
            val i = below.indexOfFirst { it >= k / 4.0 }
            s.x[i] + step / 2 - step * (below[i] - k / 4.0) / (below[i] - below[i - 1])
        }
        quartiles + area / (area + s["unmodulated"]) + s.signal.max() / area + s["t0"]
        """,
        3.92 to 0.03,
        4.04 to 0.03,
        4.15 to 0.03,
        0.225 to 0.01,
        2.8 to 0.7,
        0.35 to 0.005,
    )

    @Test
    fun `an impedance spectrum gives its resistances and its main peak`() = check(
        "impedance",
        """
        val fast = s.signal.between(-20, ln(2.0))
        listOf(1e3 * s["R"], 1e3 * fast.sum() * (s.x[1] - s.x[0]), exp(fast.x[fast.argMax()]))
        """,
        111.6 to 0.5,
        27.6 to 0.7,
        0.15 to 0.0225,
    )

    @Test
    fun `a velocity map gives four sharp rings`() = check(
        "abel",
        """
        val speeds = DoubleArray(800)
        for (i in 0..<f.size) {
            val r = hypot(i / 512 * 1.0, i % 512 * 1.0)
            speeds[r.toInt()] += f[i] * (i % 512) * (1 - r % 1)
            speeds[r.toInt() + 1] += f[i] * (i % 512) * (r % 1)
        }
        listOf(340, 360, 379, 398).flatMap { top ->
            val (left, right) = listOf(-1, 1).map { way ->
                val out = generateSequence(top) { it + way }.first { speeds[it] < speeds[top] / 2 }
                out - way * (speeds[top] / 2 - speeds[out]) / (speeds[out - way] - speeds[out])
            }
            listOf((left + right) / 2, right - left)
        }
        """,
        340.1 to 0.3, 2 to 0.5, 360.1 to 0.3, 2 to 0.5, 379.2 to 0.3, 2 to 0.5, 397.9 to 0.3, 2 to 0.5,
    )

    @Test
    fun `a relaxation map has one ridge, at its log-means`() = check(
        "relaxation-map",
        """
        val (t1, t2) = geomspace(1, 1e4, 50) to geomspace(0.1, 1e4, 50)
        fun logMean(time: (Int) -> Double) = exp((0..<2500).sumOf { f[it] * ln(time(it)) } / f.sum())
        val maxima = (0..<2500).count { i ->
            val around = s.signal.crop(max(0, i / 50 - 1)..min(49, i / 50 + 1), max(0, i % 50 - 1)..min(49, i % 50 + 1))
            f[i] > s.signal.max() / 4 && f[i] == around.max()
        }
        listOf(s["b"], logMean { t1[it / 50] }, logMean { t2[it % 50] }, maxima)
        """,
        1.75 to 0.04,
        77 to 6,
        2.7 to 0.2,
        1 to 0,
    )

    @Test
    fun `small-angle scattering gives the size of a hollow shell`() = check(
        "scattering",
        "listOf(sqrt((f * s.x * s.x).sum() / f.sum() / 2), 1.25 * f.sum(), s.x[s.signal.argMax()])",
        54.5 to 1,
        0.355 to 0.01,
        86 to 4,
    )
}
