// The distribution of relaxation times of a lithium-ion battery, from its impedance spectrum (see README.md here).
val (re, im) = (1..2).map { readSignal(param("reference", "../../../shared") + "/measured/impedance/LIB_data.txt", it).mapX { f -> 2 * PI * f } }
val lnTau = linspace(ln(1e-5), ln(1e3), 161)
problem {
    kernel = complex(integral(lnTau) { w, s -> 1 / (1 + (w * exp(s)).pow(2)) }, integral(lnTau) { w, s -> -w * exp(s) / (1 + (w * exp(s)).pow(2)) })
    data = complex(re, im); weights = 1 / sqrt(re * re + im * im)
    background = terms("R" to 1, "L" to complex(0, re.x))
    penalty = derivative(1); constraint = nonNegative
}.solve()
