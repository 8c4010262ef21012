package org.wellposed.command

import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir
import java.nio.file.Path
import kotlin.concurrent.thread

internal class WatchTest {
    @Test
    fun `it reruns on a change to the script, an import or data, and survives errors`(@TempDir folder: Path) {
        val shell = Shell(folder)
        val script = arrayOf("""@file:Import("common.kts")""", """factor * readSignal("data.csv").values.sum()""")
        shell.write("a.kts", *script)
        val watcher = thread(isDaemon = true) { runCatching { shell.call("a.kts", "--watch") } }
        try {
            await("the missing import") { "cannot import" in shell.complained }
            shell.write("common.kts", "val factor = 2")
            await("the missing data") { "a.kts:2: " in shell.complained }
            shell.write("data.csv", "1", "2")
            await("the first result") { "6.0" in shell.printed }
            shell.write("data.csv", "1", "10")
            await("the new data") { "22.0" in shell.printed }
            shell.write("a.kts", """println("asleep")""", "Thread.sleep(600_000)")
            await("the long run") { "asleep" in shell.printed }
            shell.write("a.kts", *script)
            await("the run after the long one") { shell.printed.endsWith("asleep\n22.0\n") }
            await("its report") { "done in" in shell.complained.substringAfterLast("changed.") }
            assertThat(shell.complained).doesNotContain("Interrupted")
        } finally {
            watcher.interrupt()
            watcher.join()
        }
    }
}
