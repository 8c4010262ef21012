// The distribution of T2 in a sample, from the real part of a CPMG echo train (see README.md here).
val spectrum = problem {
    kernel = exponentials(tau = geomspace(0.32e-3, 2.4, 200))
    data = readSignal(param("reference", "../../../shared") + "/measured/nmr/sample_T2.dat")
    constraint = nonNegative
}.solve()
spectrum
