// Random distributions that are not negative, for auto.kts: peaks or spikes, under decays, a blur or an oscillation.
import java.util.Random

enum class Flaw { NONE, MODEL, COUNTS }

fun distribution(random: Random, flaw: Flaw): Problem {
    val size = 60 + 20 * random.nextInt(3)
    val kind = random.nextInt(if (flaw == Flaw.COUNTS) 2 else 3)
    val rows = if (kind == 0) 200 shl random.nextInt(3) else size
    val blur = random.nextDouble(1.5, 4.5)
    val tau = geomspace(0.003, 3, size)
    val entries = image(rows, size) { i, j ->
        when (kind) {
            0 -> exp(-4.0 * (i + 1) / rows / tau[j])
            1 -> exp(-((i - j) / blur).pow(2) / 2)
            else -> cos(4.0 * i * j / size / blur) * exp(-6.0 * i * j / size / size)
        }
    }
    val isSpiky = random.nextInt(3) == 0
    val peaks = (0..random.nextInt(3)).map {
        val centre = round(size * random.nextDouble(0.15, 0.85))
        val width = if (isSpiky) random.nextDouble(0.1, 1.5) else size * random.nextDouble(0.02, 0.1)
        signal((0..<size).map { exp(-((it - centre) / width).pow(2) / 2) }) * random.nextDouble(0.3, 1.3)
    }.reduce { a, b -> a + b }
    val clean = matrix(entries) * peaks
    val level = 10.0.pow(random.nextDouble(-3.3, -1.3))
    // The model errs by 3 to 23 times the noise, in a way that varies slowly.
    val (error, phase) = level * random.nextDouble(3.0, 23.0) to random.nextDouble(6.0)
    val bent = clean * signal((0..<rows).map { 1 + error * sin(phase + 12 * ln(it + 2.0) / ln(1.0 * rows)) })
    val seed = random.nextInt()
    val order = if (isSpiky) 0 else random.nextInt(3)
    return problem {
        kernel = matrix(entries)
        truth = peaks
        data = if (flaw == Flaw.MODEL) bent else clean
        noise = if (flaw == Flaw.COUNTS) poisson(0.02 / level.pow(1.75), seed) else gaussian(level, seed)
        misfit = if (flaw == Flaw.COUNTS) poisson else leastSquares
        penalty = derivative(order)
        constraint = nonNegative
    }
}
