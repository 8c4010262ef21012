// A slice through the velocity distribution of photoelectrons from O2-, from its projection (see README.md here).
val slice = problem {
    kernel = eachRow(abel)
    data = image(readMatrix(param("reference", "../../../shared") + "/measured/abel/O2_quadrant.npy"))
}.solve()
slice
