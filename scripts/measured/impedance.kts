// The distribution of relaxation times of a lithium-ion battery, from its impedance spectrum (see README.md here).
val file = param("reference", "../../../shared") + "/measured/impedance/LIB_data.txt"
val (re, im) = (1..2).map { readSignal(file, column = it).mapX { hertz -> 2 * PI * hertz } }
fun debye(part: (Double) -> Double) = integral(linspace(ln(1e-5), ln(1e3), 161)) { w, lnTau -> part(w * exp(lnTau)) }
val relaxation = problem {
    kernel = complex(debye { 1 / (1 + it * it) }, debye { -it / (1 + it * it) })
    data = complex(re, im); weights = 1 / sqrt(re * re + im * im)
    background = terms("R" to 1, "L" to complex(0, re.x)); penalty = derivative(1); constraint = nonNegative
}.solve()
relaxation
