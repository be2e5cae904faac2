# With R0 at 17, one backward Euler step goes from I = 0.001 to I = 8.3. The step's equations
# also have a negative root, which Newton's method finds if nothing stops it.
name: Nonlinear incidence, a steep step
model: sirs-nonlinear
parameters: {lambda: 0, omega: 0.1}
discrete: {step: 1}
initial:
  - {S: 15, I: 0.001}
scale: 1000    # individuals per unit
time: {end: 20, step: 0.1}
