\\ The MDP check as a PARI/GP user would write it: one determinant for each admissible minor.
\\ M is the sliding matrix of a (5, 3, 5) code, as mdslab exported it. Prints the seconds.
count_nonzero(M, n, k) =
{
  my(rows = matsize(M)[1], count = 0);
  forvec(cols = vector(rows, i, [(i - 1) \ k * n + 1, matsize(M)[2]]),
    count += matdet(vecextract(M, cols)) != 0, 2);
  count;
}
start = getabstime();
if (count_nonzero(M, 5, 3) != 59355, quit(1));
printf("%.3f\n", (getabstime() - start) / 1000.);
