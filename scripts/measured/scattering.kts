// The pair distances within apoferritin, from small-angle neutron scattering (see README.md here).
val table = readTable(param("reference", "../../../shared") + "/measured/scattering/apoferritin.txt", lines = 6..400)
val pairs = problem {
    kernel = integral(linspace(0, 125, 101)) { q, r -> if (r == 0.0) 1 else sin(q * r) / (q * r) }
    data = table.signal(0, 1); weights = 1 / table.signal(0, 2)
    background = constant; penalty = laplacian(dirichlet); constraint = nonNegative
}.solve()
pairs
