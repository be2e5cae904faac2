model:
  strata: {age: [0-17, 18+], region: [01000, 02000]}
  compartments: [S, I, R]
  infected: [I]
  parameters:
    people: {by: [age, region], values: [[100, 200], [300, 400]]}
    C: {by: [age, age], values: [[0.6, 0.3], [0.1, 0.4]]}
    M: {by: [region, region], values: [[0, 0.02], [0.01, 0]]}
  flows:
    infection: S -> I @ S*mix(C, I/N)
    recovery: I -> R after gamma(mean=4, shape=2)
    birth: -> S[0-17] @ 0.001*sum(N, age)
  moves:
    ageing: {along: age, rate: 0.01}
    travel: {rates: M, who: [S, R]}
initial:
  S: people
  I[18+][01000]: 8
events:
  - {at: 5, chance: 0.2, from: "S[18+]", to: R}
  - {when: sum(I) > 60, once: true, set: {"C[0-17][0-17]": 0.2}}
outputs:
  children: I[0-17]
time: {end: 30, step: 2}
ensemble: {runs: 6}
