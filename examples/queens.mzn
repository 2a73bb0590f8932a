% minizinc --solver multipoint examples/queens.mzn -D n=8
include "all_different.mzn";

int: n;
array[1..n] of var 1..n: queen;

constraint all_different(queen);
constraint forall(i, j in 1..n where i < j)(queen[i] + i != queen[j] + j /\ queen[i] - i != queen[j] - j);

solve :: int_search(queen, first_fail, indomain_min) satisfy;
