# Zhang, Li and Xu (2013), figures 2(b) and 3(b), from the paper's six starts.
# R0 is 1.89 (the paper prints 1.4), and each start ends at the endemic state.
name: Saturating contacts, endemic
model: seis-contact
parameters: {beta1: 0.36}
initial:
  - {S: 1, E: 2.2, I: 5.7}
  - {S: 5.1, E: 2.2, I: 1.3}
  - {S: 3.3, E: 1.8, I: 2.7}
  - {S: 4.4, E: 2.1, I: 0.6}
  - {S: 0.8, E: 5.4, I: 2.2}
  - {S: 5.4, E: 1.3, I: 1.6}
scale: 100    # individuals per unit
time: {end: 100, step: 1}
