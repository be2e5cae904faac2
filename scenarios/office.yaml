# A made-up office of three teams, with contacts weighted by their minutes. Rosa, who meets all the
# teams, falls ill first. Tess works from home and has no contacts.
name: An office
model:
  strata: {team: [sales, lab, admin]}
  compartments: [S, I, R]
  infected: [I]
  parameters: {beta: 0.8, gamma: 0.2}
  flows:
    infection: S -> I @ beta*S*sum(I)/sum(N)
    recovery: I -> R @ gamma*I
initial:
  S: 8
  S[admin]: 3
  I[admin]: 1
contacts:
  network: file
  edges: office-contacts.csv
  nodes: {file: office-people.csv, strata: team}
  seats: {I: [Rosa]}
time: {end: 40, step: 0.5}
