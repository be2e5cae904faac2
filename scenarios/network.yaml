# A ring of close contacts, a few of them rewired to strangers. It is small enough for the console
# to show its edges. Try --trace 1 to see who infected whom.
name: A small-world network
model: sir
parameters: {beta: 0.5}
initial: {S: 118, I: 2}
contacts: {network: small-world, degree: 6, rewire: 0.1}
time: {end: 100, step: 1}
