// Wellposed beside SciPy, scikit-image and PyAbel; docs/performance.md gives the method and the figures.
// Choose rows with --set rows=dense,wiener. Without Python, the peers' cells stay empty.
import org.wellposed.io.DataFiles
import java.io.IOException
import java.lang.management.ManagementFactory
import java.nio.file.Files

val quick = param("quick", false)
val chosen = param("rows", "paper,million,dense,wiener,lucy,adaptive,huge,decay,map,abel").split(",")
val repeats = param("repeats", if (quick) 1 else 5)
val python = param("python", "/usr/bin/python3")
val isPart = param("part", false) // set by this script, when it runs a row in a JVM with a smaller heap

class Timed(val seconds: Double, val result: Signal)

fun timed(work: () -> Signal): Timed {
    val start = System.nanoTime()
    val result = work()
    return Timed((System.nanoTime() - start) / 1e9, result)
}

class Peers(private val process: Process, private val folder: java.nio.file.Path) {
    private val answers = process.inputReader()
    val versions: String? = answers.readLine()

    fun run(job: String, vararg arguments: Signal): Timed? {
        arguments.forEachIndexed { i, it -> DataFiles.write(folder.resolve("$i.npy"), it.engine) }
        process.outputWriter().apply { write("$job\n") }.flush()
        val seconds = checkNotNull(answers.readLine()) { "The peer's $job failed: ${process.errorReader().readText()}" }
        if (seconds == "none") return null
        val result = folder.resolve("result.npy")
        val read = if (job == "paper") DataFiles.readSignal(result) else DataFiles.readImage(result)
        return Timed(seconds.toDouble(), Signal(read))
    }

    fun close() {
        process.destroy()
        folder.toFile().deleteRecursively()
    }
}

val peers = Files.createTempDirectory("wellposed-speed").let { folder ->
    try {
        Peers(ProcessBuilder(python, "${inputPath("speed_peers.py")}", "$folder").start(), folder)
    } catch (e: IOException) {
        null.also { Files.delete(folder) }
    }
}?.let { if (it.versions == null) null.also { _ -> it.close() } else it }

/** Every repeat's figures, by row and column. */
val figures = LinkedHashMap<Pair<String, String>, MutableList<Double>>()

fun note(row: String, column: String, value: Double?) {
    if (value != null) figures.getOrPut(row to column, ::ArrayList) += value
}

fun median(row: String, column: String) = figures[row to column]?.let { median(it) }

/** Runs [trial] on new seeds, and keeps what it notes once both sides are warm. */
fun warm(warmUps: Int, count: Int = repeats, trial: (seed: Int) -> Unit) {
    val before = figures.mapValues { it.value.toMutableList() }
    if (!quick) repeat(warmUps) { trial(100 + it) }
    figures.clear()
    figures += before
    (1..count).forEach(trial)
}

fun compare(row: String, target: Double?, truth: Signal, ours: Timed, theirs: Timed?) {
    note(row, "seconds", ours.seconds)
    note(row, "peer's seconds", theirs?.seconds)
    note(row, "target", target)
    note(row, "RRE", ours.result.rre(truth))
    note(row, "peer's RRE", theirs?.result?.rre(truth))
}

fun check(row: String, value: Double?, limit: Double? = null) {
    note(row, "measured", value)
    note(row, "at most", limit)
}

/** Runs a row in a JVM of its own, if this one may use more memory than the row is allowed. */
fun inHeap(gigabytes: Int, row: String, here: () -> Unit) {
    if (quick || isPart) return here()
    val output = Files.createTempDirectory("wellposed-speed").toFile()
    val java =
        listOf(ProcessHandle.current().info().command().get()) + ManagementFactory.getRuntimeMXBean().inputArguments +
            listOf("-Xmx${gigabytes}g", "-cp", System.getProperty("java.class.path"), "org.wellposed.command.Main")
    val settings = listOf("part=true", "rows=$row", "repeats=$repeats", "python=$python").flatMap {
        listOf("--set", it)
    }
    val part = ProcessBuilder(java + listOf("run", "${inputPath("speed.kts")}", "--out", "$output") + settings)
        .redirectError(ProcessBuilder.Redirect.INHERIT).start()
    part.inputReader().forEachLine { line -> line.split("\t").let { note(it[0], it[1], it[2].toDouble()) } }
    output.deleteRecursively()
    check(part.waitFor() == 0) { "The row $row failed in a heap of $gigabytes GB." }
}

fun paper(size: Int, row: String, seed: Int, withPeer: Boolean) {
    val f4 = function { exp(it) }
    val g = problem {
        kernel = deriv2
        n = size
        truth = f4
        noise = gaussian(0.01, seed)
    }.data
    val ours =
        timed {
            problem {
                kernel = deriv2
                data = g
                penalty = similarityGraph(r = 0.2, sigma = 0.01)
            }.solve().signal
        }
    compare(row, 10.0.takeIf { withPeer }, f4.on(g.x), ours, if (withPeer) peers?.run("paper", g) else null)
}

fun dense(size: Int, seed: Int) {
    // A Gaussian blur whose width varies along the signal, differently for each seed.
    val entries = image(size, size) { i, j ->
        val width = 4 + 2 * sin(seed + 5.0 * i / size)
        exp(-((i - j) / width).pow(2) / 2) / width / sqrt(2 * PI)
    }
    val a = entries.image
    val f = signal(linspace(0, 1, size).map { sin(9 * it) + exp(-(40 * it - 25).pow(2)) })
    val g = (matrix(a) * f).withNoise(gaussian(0.01, seed))
    val alphas = geomspace(1e-6, 1e6, 50)
    lateinit var solutions: List<Solution>
    val seconds = timed {
        solutions = problem {
            kernel = matrix(a)
            data = g
            penalty = derivative(2)
        }.solveAll(alphas)
        g
    }.seconds
    val theirs = peers?.run("dense", entries, g, signal(alphas))
    val others = theirs?.let { alphas.indices.map { k -> signal(it.result.crop(k..k, 0..<size).values) } }
    val best = alphas.indices.minBy { solutions[it].signal.rre(f) }
    val peer = others?.let { Timed(theirs.seconds, it[best]) }
    compare("dense $size x $size, 50 alphas", 2.0, f, Timed(seconds, solutions[best].signal), peer)
    check("dense: largest relative difference from the peer", others?.zip(solutions) { x, y -> x.rre(y) }?.max())
}

val side = if (quick) 64 else 1024
val blur = gaussianBlur(sigma = 2, boundary = periodic, size = 15)
val psf = blur * image(15, 15) { i, j -> if (i == 7 && j == 7) 1 else 0 }
val scene by lazy {
    peers?.run("photographs")?.result ?: image(1024, 1024) { i, j -> 0.5 + 0.4 * sign(sin(i / 9.0 + j * j / 9e3)) }
}

fun photograph(size: Int) = scene.image.let { image(size, size) { i, j -> it[i % 1024, j % 1024] } }

fun wiener(seed: Int) {
    val f = photograph(side)
    val g = (blur * f).withNoise(gaussian(0.01, seed))
    fun deblurring() = problem {
        kernel = blur
        data = g
        penalty = laplacian(periodic)
    }
    val ours = timed { deblurring().solve().signal }
    compare("$side x $side, Laplacian, auto", 5.0, f, ours, peers?.run("wiener", g, psf))
    val best = deblurring().with {
        truth = f
        alpha = oracle
    }.solve()
    check("Laplacian, auto: dB below the best alpha", best.psnr - ours.result.psnr(f), 0.5)
}

fun counts(seed: Int) = (blur * photograph(side)).withNoise(gaussian(0.01, seed)).map { max(it, 0.0) }

fun lucy(seed: Int) {
    val g = counts(seed)
    val ours = timed {
        problem {
            kernel = blur
            data = g
            method = richardsonLucy(30)
        }.solve().signal
    }
    val theirs = peers?.run("lucy", g, psf)
    compare("$side x $side, 30 Richardson-Lucy steps", 1.5, photograph(side), ours, theirs)
    // The peer pads with zeros, which spoils its borders.
    val middle = side / 4..<3 * side / 4
    val difference = theirs?.result?.crop(middle, middle)?.rre(ours.result.crop(middle, middle))
    check("Richardson-Lucy: relative difference from the peer, in the middle", difference)
}

fun adaptive(size: Int, row: String, seed: Int, withYardstick: Boolean) {
    val f = photograph(size)
    val g = (blur * f).withNoise(gaussian(0.01, seed))
    val ours = timed {
        problem {
            kernel = blur
            data = g
            penalty = adaptiveGraph()
        }.solve().signal
    }
    compare(row, 0.1.takeIf { withYardstick }, f, ours, null)
    if (withYardstick) note(row, "peer's seconds", peers?.run("lucy", counts(seed), psf)?.seconds)
}

/** The row of a peer's solutions, one for each alpha, that is nearest to the truth. */
fun Timed.best(truth: Signal) = Timed(
    seconds,
    (0..<result.rows).map { signal(result.crop(it..it, 0..<result.columns).values) }.minBy { it.rre(truth) },
)

fun decay(seed: Int) {
    val t = linspace(0, 20, if (quick) 200 else 4000)
    val tau = geomspace(0.01, 10, if (quick) 20 else 200)
    val f = signal(tau.map { exp(-4 * ln(it / 0.1).pow(2)) + exp(-4 * ln(it / 1.5).pow(2)) })
    val g = (exponentials(tau, t) * f).withNoise(gaussian(0.01, seed))
    val ours = timed {
        problem {
            kernel = exponentials(tau)
            data = g
            constraint = nonNegative
        }.solve().signal
    }
    val theirs = peers?.run("decay", signal(t), signal(tau), g)
    compare("decay of ${t.size} on ${tau.size}, nonNegative, auto", 5.0, f, ours, theirs?.best(f))
}

fun relaxation(seed: Int) {
    val size = if (quick) 10 else 50
    val first = mixture(geomspace(1e-3, 10, size), x = geomspace(1e-3, 3, 16)) { t, t1 -> 1 - 2 * exp(-t / t1) }
    val second = exponentials(geomspace(1e-4, 10, size), t = linspace(1e-4, 0.1024, 1024))
    val f = image(size, size) { i, j -> exp(-(20.0 * (i - j) / size - 3).pow(2) - (8.0 * i / size - 4).pow(2)) }
    val g = (separable(first, second) * f).withNoise(gaussian(0.005, seed))
    val ours = timed {
        val map = problem {
            kernel = separable(first, second)
            data = g
            constraint = nonNegative
        }.solve()
        check("map: warnings", map.warnings.size.toDouble(), 0.0)
        signal(map.values)
    }
    val theirs = peers?.run("relaxation", image(first.discretize().matrix), image(second.discretize().matrix), g)
    compare("$size x $size map, nonNegative, auto", 1 / 3.0, signal(f.values), ours, theirs?.best(signal(f.values)))
}

fun rings(seed: Int) {
    val f = image(side, side / 2) { i, j ->
        hypot(i - side / 2.0, j * 1.0).let {
            if (it <
                0.45 * side
            ) {
                sin(it / 9).pow(8)
            } else {
                0
            }
        }
    }
    val g = (eachRow(abel) * f).withNoise(gaussian(0.01, seed))
    val ours = timed {
        problem {
            kernel = eachRow(abel)
            data = g
        }.solve().signal
    }
    compare("$side x ${side / 2}, eachRow(abel), auto", 1.0, f, ours, peers?.run("daun", g))
}

val jobs = mapOf<String, () -> Unit>(
    "paper" to {
        val size = if (quick) 200 else 2000
        warm(3) { paper(size, "the paper's problem, n = $size", it, withPeer = true) }
    },
    "million" to {
        inHeap(2, "million") {
            val rows = (if (quick) listOf(1000, 2000) else listOf(100_000, 1_000_000)).associateWith {
                "the same, n = $it, 2 GB"
            }
            warm(1, min(repeats, 3)) { seed ->
                rows.forEach { (size, row) -> paper(size, row, seed, withPeer = false) }
            }
            val (small, large) = rows.values.map { median(it, "seconds")!! }
            check("the paper's problem: time at the larger n over the smaller", large / small, 15.0)
            val worst = rows.values.maxOf { figures.getValue(it to "RRE").max() }
            check("the paper's problem: worst RRE at those n", worst, 0.03)
        }
    },
    "dense" to { warm(2) { dense(if (quick) 100 else 2000, it) } },
    "wiener" to { warm(3) { wiener(it) } },
    "lucy" to { warm(2) { lucy(it) } },
    "decay" to { warm(5, trial = ::decay) },
    "map" to { warm(3, trial = ::relaxation) },
    "abel" to { warm(5, trial = ::rings) },
    "adaptive" to
        { warm(1, min(repeats, 3)) { adaptive(side / 2, "${side / 2} x ${side / 2}, adaptiveGraph, auto", it, true) } },
    "huge" to {
        val size = if (quick) 24 else 2048
        inHeap(4, "huge") { adaptive(size, "the same, $size x $size, 4 GB, one run", 1, withYardstick = false) }
    },
)

fun show(title: String, columns: List<String>) {
    val rows = figures.keys.filter { it.second == columns[0] }.map { it.first }
    if (rows.isEmpty()) return
    val medians = table(rows, columns, title) { row, column ->
        if (column == "speed-up") median(row, "peer's seconds")?.div(median(row, "seconds")!!) else median(row, column)
    }
    println("$medians\n")
    medians.save("${title.substringBefore(',').lowercase()}.md")
}

try {
    chosen.map {
        requireNotNull(jobs[it]) { "--set rows: there is no row $it. Choose from ${jobs.keys.joinToString()}." }
    }.forEach { it() }
} finally {
    peers?.close()
}
if (isPart) {
    figures.forEach { (place, values) -> values.forEach { println("${place.first}\t${place.second}\t$it") } }
} else {
    val against = peers?.versions ?: "no peers, as $python lacks SciPy or scikit-image (--set python=...)"
    println("${Runtime.getRuntime().availableProcessors()} cores, Java ${Runtime.version()}, $against\n")
    show("Speed, median of the repeats", listOf("seconds", "peer's seconds", "speed-up", "target", "RRE", "peer's RRE"))
    show("Accuracy, median of the repeats", listOf("measured", "at most"))
}
