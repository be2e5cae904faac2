name: Timed contacts between people of two ages
model:
  strata: {age: [child, adult]}
  compartments: [S, I, R]
  infected: [I]
  parameters: {beta: 1, gamma: 0.2}
  flows:
    infection: S -> I @ beta*S*sum(I)/sum(N)
    recovery: I -> R @ gamma*I
initial: {"S[child]": 1, "S[adult]": 3, "I[child]": 1}
contacts:
  network: file
  edges: contacts.csv
  directed: true
  timed: {lasts: 10, per: 20}
  nodes: {file: people.csv, strata: age}
  seats: {I: [ann]}
time: {end: 10, step: 1}
ensemble: {runs: 8}
