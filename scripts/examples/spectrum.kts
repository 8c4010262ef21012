// A spectrometer's slit has merged close emission lines. Its response is known, the noise is that of counting, and no
// intensity is negative. The data are synthetic, so the file also has the truth, which only scores the result.
val counts = readSignal("synthetic-spectrum.csv")

val spectrum = problem {
    kernel = convolution(readSignal("synthetic-slit.csv").normalized())
    data = counts
    misfit = poisson
    constraint = nonNegative
    truth = readSignal("synthetic-spectrum.csv", column = "truth")
}.solve()

println("error of the data: %.3f, of the solution: %.3f".format(counts.rre(spectrum.truth!!), spectrum.rre))
spectrum
