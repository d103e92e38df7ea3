"""The interpolation polynomials of Knop and Sahi, and the binomial coefficients that are their values."""
