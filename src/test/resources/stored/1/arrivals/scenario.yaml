model:
  compartments: [X]
  parameters: {rate: 4}
  flows: {arrival: -> X @ rate}
initial: {X: 1}
time: {end: 4}
data: {times: [1, 2, 3], values: {seen: [3, NA, 7]}}
observe:
  seen: poisson(0.5 + new(arrival))
fit:
  rate: gamma(mean=4, shape=2)
