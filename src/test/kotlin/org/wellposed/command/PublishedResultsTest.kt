package org.wellposed.command

import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir
import java.math.BigDecimal
import java.math.RoundingMode
import java.nio.file.Path
import javax.imageio.ImageIO
import kotlin.io.path.readLines

/** The scripts' results beside those that others have published. */
internal class PublishedResultsTest(@param:TempDir private val folder: Path) {
    private fun run(script: String, vararg options: String): String {
        val outcome = Shell(folder).call("${Build.root}/scripts/$script", "--out", ".", *options)
        assertThat(outcome.status).describedAs(outcome.err).isZero()
        return outcome.out
    }

    private fun cells(lines: List<String>) = lines.filter { it.firstOrNull()?.isDigit() == true }
        .map { it.substringBeforeLast(',') to BigDecimal(it.substringAfterLast(',')) }

    @Test
    fun `the paper's 100 cells come out to every printed digit, and its three figures are drawn`() {
        run("paper/all.kts")
        val printed = cells(resource("printed-tables.csv").lines()).toMap()
        val lines = folder.resolve("tables.csv").readLines()
        val rounded = cells(lines).map { (cell, value) ->
            cell to value.setScale(printed.getValue(cell).scale(), RoundingMode.HALF_EVEN)
        }
        assertThat(lines.first()).isEqualTo("table,row,column,value")
        assertThat(rounded).hasSize(100).containsExactlyInAnyOrderElementsOf(printed.toList())

        for (figure in 1..3) {
            val image = ImageIO.read(folder.resolve("figure$figure.png").toFile())
            val colours = image.getRGB(0, 0, image.width, image.height, null, 0, image.width).distinct()
            assertThat(colours).hasSizeGreaterThan(100)
            assertThat(folder.resolve("figure$figure.pdf")).content(Charsets.ISO_8859_1)
                .startsWith("%PDF-").contains("%%EOF").hasSizeGreaterThan(5000)
        }
    }

    /** A quarter of the runs behind the manual's figures. Each limit lies a few per cent above what they give. */
    @Test
    fun `auto stays close to the best alpha in hindsight, and seldom warns of a good result`() {
        run("bench/auto.kts", "--set", "draws=1", "--set", "generated=250", "--set", "parts=classic,generated")
        val rows = folder.resolve("table.csv").readLines().drop(1).map {
            it.split(',').takeLast(7).map(String::toDouble)
        }
        val limits = listOf(1.07 to 1.7, 1.11 to 1.9, 1.06 to 1.7, 1.09 to 1.6, 1.11 to 4.4)
        assertThat(rows).hasSameSizeAs(limits)
        rows.zip(limits) { row, (median, ninetieth) ->
            assertThat(row[1]).isBetween(1.0, median)
            assertThat(row[2]).isBetween(1.0, ninetieth)
            assertThat(row[6]).isLessThan(3.0)
        }
        assertThat(rows[0][3]).isLessThan(8.0)
    }
}
