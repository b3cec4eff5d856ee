\\ Prints St(L, K) for L up to N as `L,K,a/b`, by the closed form. P is u(u + 1)...(u + L - 1).
staggered(N) =
{
  my(P = 1);
  for (L = 1, N,
    P *= 'u + L - 1;
    my(c = Vec(P), choose = binomial(L - 1), step = 2 / L, power = 1);
    for (K = 1, L - 1,
      power *= step;
      print(L, ",", K, ",", c[K + 1] / choose[K + 1] * power));
    print(L, ",", L, ",", subst(intformal(P), 'u, 1) * power * step));
}
