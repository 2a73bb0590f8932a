// Figures from Heckman and Beck, "An Empirical Study of Multi-Point Constructive Search for Constraint Satisfaction".

/** Table 2: order, holes, and the mean fails of chron, restart and MPCS-best. */
export const TABLE_2: readonly (readonly [number, number, number, number, number])[] = [
  [30, 316, 6458, 679, 289],
  [30, 320, 325, 327, 267],
  [33, 381, 2000000, 2000000, 2000000],
  [35, 405, 1566506, 1740792, 185383],
  [40, 1600, 1, 0, 0],
  [40, 528, 2000000, 2000000, 1675930],
  [40, 544, 2000000, 2000000, 693720],
  [40, 560, 2000000, 2000000, 132751],
  [50, 2500, 5, 8, 5],
  [50, 2000, 12, 3, 12],
  [50, 825, 2000000, 2000000, 2000000],
  [60, 3600, 2, 21, 11],
  [60, 1440, 2000000, 1367260, 51251],
  [60, 1620, 1627363, 1043824, 63185],
  [60, 1692, 824779, 82952, 13758],
  [60, 1728, 303789, 35235, 11019],
  [60, 1764, 682079, 26566, 4669],
  [60, 1800, 765919, 25139, 5174],
  [70, 4900, 147, 33, 31],
  [70, 2450, 1415351, 714045, 50557],
  [70, 2940, 38578, 3300, 1390],
  [70, 3430, 838, 495, 190],
  [90, 8100, 154, 168, 289],
  [100, 10000, 5429, 441, 839],
];

/** Table 4: the choice points of Refalo's impact-based search; null where it found no solution in 1,500 s. */
export const IMPACT_CHOICE_POINTS: Readonly<Record<string, number | null>> = {
  "18/120": 2,
  "30/316": 31,
  "30/320": 278,
  "33/381": null,
  "35/405": 752779,
  "40/528": null,
  "40/544": null,
  "40/560": 289686,
  "50/2000": 1735,
  "50/825": null,
  "60/1440": null,
  "60/1620": 56050,
  "60/1692": 164048,
  "60/1728": 2333,
  "60/1764": 48485,
  "60/1800": 1934,
  "70/2450": 43831,
  "70/2940": 3732,
  "70/3430": 3073,
};

/** Table 5: the problem of mknap1.txt, its items and dimensions, and the mean fails of the four searches. */
export const TABLE_5: readonly (readonly [number, number, number, number, number, number, number])[] = [
  [0, 6, 10, 1, 0, 1, 0],
  [2, 15, 10, 26, 22, 24, 23],
  [3, 20, 10, 363, 418, 724, 660],
  [4, 28, 10, 15551, 53938, 30939, 48219],
  [5, 39, 5, 2862059, 8141502, 5035286, 4156366],
  [6, 50, 5, 10000000, 10000000, 10000000, 10000000],
];
