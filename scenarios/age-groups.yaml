# Influenza in three age groups. The contacts and the population are made up for this sample.
name: Influenza by age, with schools that close
model:
  strata: {age: [child, adult, senior]}
  compartments: [S, E, I, R]
  infected: [E, I]
  parameters:
    q: 0.045
    school: 1
    sigma: {by: age, values: [1.2, 1, 0.8]}
    people: {by: age, values: [10000, 30000, 10000]}
    # Each row holds the daily contacts of one person in that group.
    C: {by: [age, age], values: [[3, 6, 1], [2, 8, 1], [1, 3, 3]]}
    atSchool: {by: [age, age], values: [[8, 0.9, 0], [0.3, 0, 0], [0, 0, 0]]}
  flows:
    infection: S -> E @ q*sigma*S*mix(C + school*atSchool, I/N)
    onset: E -> I @ E/2
    recovery: I -> R @ I/3
initial:
  S: people
  I[adult]: 40
events:
  - {at: 25, set: {school: 0}}
time: {end: 160, step: 1}
ensemble: {runs: 100}
