format: 1
name: Equations, dates, tables, triggers and outputs
model:
  equations:
    S: -beta*contact*S*I/N
    I: beta*contact*S*I/N - I/stay
    R: I/stay
  infected: [I]
  infections: [S_to_I]
  parameters: {beta: 0.6}
parameters: {cover: 0.1, day: 2020-03-05}
tables:
  contact: {points: {0: 1, 2020-03-20: 0.5}, between: linear}
  stay: {points: {0: 5, 10: 4}}
initial: {S: 190*(1 - cover), R: 190*cover, I: 10}
time: {start: 2020-03-01, end: 2020-03-31}
events:
  - {at: day, every: 7, chance: 0.1, from: S, to: R}
  - {when: total(S_to_I) > 40, once: true, set: {beta: 0.3}}
outputs: {cases: new(S_to_I)}
charts: {show: [cases, I], log: true}
ensemble: {runs: 3}
discrete: none
