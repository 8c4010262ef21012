package org.wellposed.dsl

import org.jetbrains.letsPlot.Figure
import org.wellposed.io.AtomicFile
import java.io.OutputStream
import java.io.PrintStream
import java.nio.file.Path
import java.util.concurrent.CopyOnWriteArrayList
import java.util.concurrent.CopyOnWriteArraySet
import kotlin.concurrent.thread

/**
 * One run of a script: where its files come from and go to, what `--set` gave it, and what it has shown.
 *
 * A plain Kotlin program needs none: its paths start at the current folder, and no report is kept.
 *
 * @param scriptFolder where relative input paths start
 * @param outputFolder where relative output paths start; made when the first file is written
 * @param settings the values that [param] reads
 * @param out takes results
 * @param err takes warnings
 * @param progress hears, from any thread, how far an experiment is; `done == total` ends the task
 * @param terminal whether [out] is a terminal, which can show bold text
 */
public class Session @JvmOverloads constructor(
    private val scriptFolder: Path,
    private val outputFolder: Path,
    private val settings: Map<String, String> = emptyMap(),
    private val out: PrintStream = System.out,
    private val err: PrintStream = System.err,
    internal val progress: (task: String, done: Long, total: Long) -> Unit = { _, _, _ -> },
    internal val terminal: Boolean = false,
) {
    private val read = CopyOnWriteArraySet<Path>()
    private val written = CopyOnWriteArraySet<Path>()
    private val asked = CopyOnWriteArraySet<String>()
    private val warned = HashSet<Any>()
    private val shown = HashMap<String, Int>()
    private var lastDrawn: Pair<Figure, Drawing>? = null
    internal val onInterrupt = CopyOnWriteArrayList<() -> Unit>()
    internal val report = Report()

    /** The files that the script has asked for so far, whether or not they could be read. */
    public val inputs: List<Path> get() = read.toList()

    /** The files that the script has written so far. */
    public val outputs: List<Path> get() = written.toList()

    /** The names that the script has given to [param] so far. */
    public val parameters: List<String> get() = asked.toList()

    /** Runs [script] with this as the session of every thread, and what it prints going to [out]. One at a time. */
    public fun <T> run(script: () -> T): T {
        val (outer, outerOut) = active to System.out
        active = this
        System.setOut(PrintStream(report.recording(out), true, Charsets.UTF_8))
        try {
            return script()
        } finally {
            active = outer
            System.setOut(outerOut)
        }
    }

    /** Shows the value that a script ended in: a summary on [out], and its files in the output folder. */
    public fun show(value: Any?) {
        val files = run { present(value) }
        if (files.isNotEmpty()) out.println("Wrote ${files.joinToString()}${if (terminal) " in $outputFolder" else ""}")
    }

    /** Refuses a setting that no [param] has read. */
    public fun checkSettings() {
        val unknown = settings.keys.firstOrNull { it !in asked } ?: return
        throw IllegalArgumentException("--set $unknown: the script has no such param. It has: ${choices(asked)}.")
    }

    /** Writes report.html. [sources] are the script and then its imports; [failure] is the error that ended it. */
    public fun finish(sources: List<Path>, failure: String? = null) {
        AtomicFile.writeString(outputFolder.resolve("report.html"), reportPage(report.contents(), sources, failure))
    }

    /** Saves the finished runs of an experiment that is under way. Call it on Ctrl-C, from any thread. */
    public fun interrupt() {
        onInterrupt.forEach { it() }
    }

    internal fun setting(name: String): String? = settings[name].also { asked.add(name) }

    internal fun <T> read(path: String, reader: (Path) -> T): T {
        val file = scriptFolder.resolve(fromHome(path))
        read.add(file)
        return reader(file).also { if (this === active) report.input(path, file) }
    }

    internal fun <T> write(path: String, writer: (Path) -> T): T {
        val file = outputFolder.resolve(fromHome(path))
        return writer(file).also { written.add(file) }
    }

    /** Prints what the report holds in a better form already. */
    internal fun print(text: String) = out.println(text)

    /** Prints a warning, unless the script's line [place] has had this one before, or one of its [kind]. */
    internal fun warn(text: String, place: String? = null, kind: Any? = null) {
        val line = listOfNotNull(place, "warning", text).joinToString(": ")
        if (!synchronized(warned) { warned.add(place to (kind ?: text)) }) return
        err.println(line)
        report.add(Entry.Warning(line))
    }

    /** [stem] at first, and then with a number, so that one shown value does not overwrite another. */
    internal fun freshName(stem: String): String {
        val number = shown.merge(stem, 1, Int::plus)
        return if (number == 1) stem else "$stem-$number"
    }

    /** Lays a figure out once, in however many formats it is then saved. */
    internal fun drawing(figure: Figure): Drawing = lastDrawn?.takeIf { it.first === figure }?.second
        ?: Drawing.of(figure, ::warn).also { lastDrawn = figure to it }

    public companion object {
        @Volatile private var active: Session? = null

        internal val current: Session get() = active ?: Session(Path.of(""), Path.of(""))

        /** What every script has imported. */
        public val defaultImports: List<String> =
            listOf(
                "org.wellposed.dsl.*",
                "kotlin.math.*",
                "org.jetbrains.kotlinx.multik.api.*",
                "org.jetbrains.kotlinx.multik.api.linalg.*",
                "org.jetbrains.kotlinx.multik.api.math.*",
                "org.jetbrains.kotlinx.multik.ndarray.data.*",
                "org.jetbrains.kotlinx.multik.ndarray.operations.*",
                "org.jetbrains.letsPlot.*",
                "org.jetbrains.letsPlot.coord.*",
                "org.jetbrains.letsPlot.facet.*",
                "org.jetbrains.letsPlot.geom.*",
                "org.jetbrains.letsPlot.intern.Plot",
                "org.jetbrains.letsPlot.label.*",
                "org.jetbrains.letsPlot.pos.*",
                "org.jetbrains.letsPlot.scale.*",
                "org.jetbrains.letsPlot.themes.*",
            )

        /** The further imports of scripts with these [texts]: the setters of settings that they have no var for. */
        public fun settingImports(texts: List<String>): List<String> = listOf("misfit", "background")
            .filter { name -> texts.none { Regex("""\bvar\s+`?$name\b""").containsMatchIn(it) } }
            .map { "org.wellposed.dsl.settings.$it" }

        /** Starts to load the plotting code on daemon threads, so that it is ready when the first figure is. */
        public fun warmUp() {
            // What fails here fails again, and is reported, when the script draws a figure.
            fun aside(work: () -> Unit) = thread(isDaemon = true, name = "wellposed-warm-up") { runCatching(work) }
            aside {
                val x = doubleArrayOf(0.0, 1.0)
                val series = listOf(Series("a", x, x, Pen.truth), Series("b", x, x, Pen.line(0)))
                Drawing.of(Chart(series, "x", "y").plot()) {}
            }
            aside {
                val svg = """<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">""" +
                    """<path d="M0 0L9 9" stroke="#000"/><text y="9" font-family="sans-serif">0</text></svg>"""
                Drawing(svg).writePng(OutputStream.nullOutputStream())
            }
        }
    }
}

/** [path], in which a leading `~/` is the user's home folder, as in a shell. */
private fun fromHome(path: String) = if (path.startsWith("~/")) System.getProperty("user.home") + path.drop(1) else path
