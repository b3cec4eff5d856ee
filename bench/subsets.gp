\\ The papers' method: integrates each subset of L channels piece by piece, with time in slots.
\\ Prints `faults,subsets,mean,best,worst`.
integral(L, S) =
{
  my(K = #S, ages = prod(i = 1, K, 't - S[i] + L), total = 0);
  for (i = 1, K,
    ages = ages \ ('t - S[i] + L) * ('t - S[i]);
    my(F = intformal(ages), next_test = if (i < K, S[i + 1], S[1] + L));
    total += subst(F, 't, next_test) - subst(F, 't, S[i]));
  total;
}

subsets(L) =
{
  for (K = 1, L,
    my(values = List(), unit = (2 / L)^K / L);
    forsubset([L, K], S, listput(values, integral(L, S)));
    values = Vec(values) * unit;
    print(K, ",", #values, ",", vecsum(values) / #values, ",", vecmin(values), ",", vecmax(values)));
}
