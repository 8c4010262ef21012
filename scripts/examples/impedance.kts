// The distribution of relaxation times from an impedance spectrum, beside a resistor and an inductor.
val omega = geomspace(1e5, 0.1, 61)
fun debye(part: (Double) -> Double) = integral(linspace(-12, 2, 100), x = omega) { w, lnTau -> part(w * exp(lnTau)) }
val cell = complex(debye { 1 / (1 + it * it) }, debye { -it / (1 + it * it) })
val processes = function { 4 * exp(-((it + 7) / 0.9).pow(2)) + 9 * exp(-((it + 2.5) / 0.7).pow(2)) }
val z = (cell * processes + complex(10, omega.map { 2e-5 * it })).withNoise(gaussian(0.002))

val drt = problem {
    kernel = cell
    data = z
    weights = 1 / sqrt(z.real * z.real + z.imaginary * z.imaginary)
    background = terms("R" to 1, "L" to complex(0, omega))
    penalty = derivative(1)
    constraint = nonNegative
    truth = processes
}.solve()
println("R = ${drt["R"]} Ω, L = ${drt["L"]} H")
gggrid(listOf(drt.plotFit() + xlab("ω (1/s)"), drt.plot() + xlab("ln(τ / s)")), ncol = 1) + ggsize(640, 640)
