package org.wellposed.command

import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Assumptions.assumeTrue
import org.junit.jupiter.api.DynamicTest.dynamicTest
import org.junit.jupiter.api.TestFactory
import org.junit.jupiter.api.io.TempDir
import java.nio.file.Path
import java.util.concurrent.CompletableFuture
import java.util.concurrent.Executors
import kotlin.concurrent.thread
import kotlin.io.path.extension
import kotlin.io.path.name
import kotlin.io.path.relativeTo
import kotlin.io.path.walk

private val compiling = Executors.newSingleThreadExecutor { thread(start = false, isDaemon = true, block = it::run) }

/** Puts [script] into [cache] on the other core, while earlier scripts run. */
internal fun compileAhead(script: Path, cache: Path): CompletableFuture<Program> =
    CompletableFuture.supplyAsync({ Shell(script.parent, cache).host.compile(Source.read(script)) }, compiling)

internal class ScriptsTest {
    /** [MeasuredDataTest] runs the others. */
    @TestFactory
    fun `every script runs`(@TempDir folder: Path) = Build.root.resolve("scripts").walk().filter {
        it.extension == "kts" && it.parent.name != "measured"
    }.sorted().toList().map { script ->
        val name = script.relativeTo(Build.root).toString()
        val shell = Shell(folder)
        val compiled = compileAhead(script, shell.cache)
        dynamicTest(name) {
            val program = compiled.join()
            assertThat(program.messages).isEmpty()
            val offered = mapOf("quick" to "true", "reference" to System.getProperty(REFERENCE))
            val settings = offered.filterKeys { key ->
                program.sources.any { "param(\"$key\"" in it.text.orEmpty() }
            }
            assumeTrue(null !in settings.values, "needs the property $REFERENCE")
            val options = settings.flatMap { listOf("--set", "${it.key}=${it.value}") }
            val outcome = shell.call("run", script.toString(), "--out", name, *options.toTypedArray())
            assertThat(outcome.status).describedAs("$name: ${outcome.err}").isZero()
        }
    }
}
