# Zhang, Jia and Song (2014), example 3: R0 is 0.93, yet the disease can persist,
# because treatment saturates. The first start ends endemic; from the second the ODE dies out.
# The paper gives no starts.
name: Saturated treatment, two outcomes
model: seir-treatment
parameters: {beta: 0.05, d: 0.2, r: 1.5, alpha: 0.1, k: 2}
initial:
  - {S: 40, E: 3, I: 3}
  - {S: 49, I: 0.1}
scale: 100    # individuals per unit
time: {end: 100, step: 0.5}
