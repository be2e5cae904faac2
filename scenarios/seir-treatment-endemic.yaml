# Zhang, Jia and Song (2014), example 2: R0 is 3.53, and every start with cases
# ends at the one endemic state.
# The paper gives no starts.
name: Saturated treatment, endemic
model: seir-treatment
parameters: {beta: 0.3, d: 0.5, r: 0.1, alpha: 0.8, k: 2}
initial:
  - {S: 15, E: 2, I: 2, R: 1}
  - {S: 19.5, I: 0.5}
scale: 100    # individuals per unit
time: {end: 20, step: 0.2}
