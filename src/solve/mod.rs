//! Numbers only: the relaxed optimum, Algorithm 1 and whole numbers.
