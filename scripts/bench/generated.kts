// A broad family of random problems for auto.kts: kernels, spectra, shapes, sizes, truths and noise.
import java.util.Random

enum class Colour { WHITE, CORRELATED, FILTERED }

fun Random.logUniform(from: Double, to: Double) = from * (to / from).pow(nextDouble())

fun Signal.plusNoise(level: Double, draw: Signal) = this + signal(x, draw.values) * (level * norm() / draw.norm())

/** With the noise of a first-order autoregression, whose norm is [level] times the signal's. */
fun Signal.withDrift(level: Double, correlation: Double, random: Random): Signal {
    val drift = generateSequence(random.nextGaussian()) {
        correlation * it + sqrt(1 - correlation * correlation) * random.nextGaussian()
    }
    return plusNoise(level, signal(drift.take(size).toList()))
}

fun randomKernel(random: Random): (Double, Double) -> Double {
    val width = random.logUniform(0.01, 0.15)
    val power = random.nextDouble(0.0, 2.0)
    val span = random.logUniform(3.0, 100.0)
    val gains = List(60) { exp(0.3 * random.nextGaussian() - (0.5 + 1.75 * power) * ln(it + 1.0)) }
    return listOf<(Double, Double) -> Double>(
        { x, y -> exp(-((x - y) / width).pow(2) / 2) },
        { x, y -> 1 / (1 + ((x - y) / width).pow(2)) },
        { x, y -> exp(-abs(x - y) / width / 2) },
        { x, y -> if (x + 0.01 > y) (x + 0.01 - y).pow(power) else 0.0 },
        { x, y -> exp(-x * span.pow(y)) },
        { x, y -> max(0.0, 1 - abs(x - y) / width / 3).pow(0.5 + power) },
        { x, y -> gains.indices.sumOf { gains[it] * cos(PI * it * x) * cos(PI * it * y.pow(1.2)) } },
    )[random.nextInt(7)]
}

/** A sum of a few bumps, powers, steps, kinks, waves or tents. */
fun randomTruth(random: Random, y: List<Double>): Signal {
    val kind = random.nextInt(6)
    return List(1 + random.nextInt(4)) { part ->
        val height = random.nextDouble(0.3, 1.0)
        val signed = random.nextGaussian()
        val at = random.nextDouble(0.1, 0.9)
        val width = random.logUniform(0.02, 0.2)
        val frequency = random.nextDouble(1.0, 12.0)
        val shape = listOf<(Double) -> Double>(
            { height * exp(-((it - at) / width).pow(2) / 2) },
            { signed * (2 * it - 1).pow(part + 1) + height },
            { if (it > at) signed else 0.0 },
            { signed * abs(it - at) },
            { signed * sin(frequency * it + 6 * at) },
            { height * max(0.0, 1 - abs(it - at) / width / 2) },
        )[kind]
        signal(y.map(shape))
    }.reduce { sum, part -> sum + part }
}

fun generated(random: Random, colour: Colour): Problem {
    val columns = random.logUniform(24.0, 200.0).toInt()
    val rows = (columns * listOf(1.0, 1.0, 1.0, 0.6, 2.0)[random.nextInt(5)]).toInt()
    val y = List(columns) { (it + 0.5) / columns }
    val entry = randomKernel(random)
    val stored = matrix(List(rows) { i -> y.map { entry((i + 0.5) / rows, it) } })
    val exact = randomTruth(random, y)
    val level = random.logUniform(1e-4, 0.3)
    val chosen = listOf(identity, identity, derivative(1), derivative(1), derivative(2))[random.nextInt(5)]
    val clean = stored * exact
    val noisy = when (colour) {
        Colour.WHITE -> clean.withDrift(level, 0.0, random)

        Colour.CORRELATED -> clean.withDrift(level, random.nextDouble(0.5, 0.9), random)

        Colour.FILTERED -> {
            val filtered = gaussianBlur(random.nextDouble(0.6, 2.0)) * signal(List(rows + 40) { random.nextGaussian() })
            clean.plusNoise(level, signal(List(rows) { filtered[it + 20] }))
        }
    }
    return problem {
        kernel = stored
        data = noisy
        truth = exact
        penalty = chosen
    }
}
