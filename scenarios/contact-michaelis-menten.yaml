# The Michaelis-Menten contact rate in place of Heesterbeek and Metz's, which the other
# seis-contact samples use. It meets the paper's assumptions, so the theorems still apply.
name: Michaelis-Menten contacts
model: seis-contact
parameters: {a: 0.5, b: 0.5}
define:
  C1: a*N/(1 + b*N)
  C2: a*N/(1 + b*N)
initial: {S: 5.1, E: 2.2, I: 1.3}
scale: 100
time: {end: 100, step: 1}
