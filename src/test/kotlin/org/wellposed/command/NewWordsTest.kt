package org.wellposed.command

import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir
import java.nio.file.Path

/** Scripts that have their own use for a name which the language has gained since. */
internal class NewWordsTest(@param:TempDir private val folder: Path) {
    private val plain =
        "kernel = matrix(listOf(listOf(1, 0), listOf(0, 1))); data = signal(listOf(5, 7)); alpha = fixed(0)"

    @Test
    fun `a val keeps its meaning inside a block, and can be given to the setting of its name`() {
        val outcome = Shell(folder).run(
            "val background = 2.0; val misfit = 3; val outliers = 4; fun fitted(a: String, b: IntRange) = 1.0",
            "val old = problem { $plain; data = signal(listOf(background, misfit * fitted(\"a\", 0..9))) }.solve()",
            "val new = problem { $plain; background = background; misfit = leastSquares }.solve()",
            "println(listOf(old.values, old.run { background + outliers }, new.values, new.background[0]))",
        )
        assertThat(outcome.clean()).isEqualTo("[[2.0, 3.0], 6.0, [3.0, 5.0], 2.0]")
    }

    @Test
    fun `an assignment to a var of that name still goes to the var`() {
        val outcome = Shell(folder).run(
            "var background = 0.0; var misfit = 0",
            "val old = problem { $plain; background = 2.0; misfit += 1 }.solve()",
            "println(listOf(old.values, background, misfit))",
        )
        assertThat(outcome.clean()).isEqualTo("[[5.0, 7.0], 2.0, 1]")
    }
}
