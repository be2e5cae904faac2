# Contacts fall by 70% on day 40, and return on day 100. The second wave follows.
name: A lockdown, and its end
model: seir
parameters: {normal: 0.5, reduction: 0.7}
initial: {S: 19980, I: 20}
events:
  - {at: 40, set: {beta: normal*(1 - reduction)}}
  - {at: 100, set: {beta: normal}}
time: {end: 250, step: 1}
