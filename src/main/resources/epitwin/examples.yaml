# The worked examples of the four papers, each a scenario under the name of its sample file.

seis-contact-dies-out:
  name: Saturating contacts, dying out
  model: seis-contact
  parameters: {beta1: 0.1}
  initial: &contact
    - {S: 1, E: 2.2, I: 5.7}
    - {S: 5.1, E: 2.2, I: 1.3}
    - {S: 3.3, E: 1.8, I: 2.7}
    - {S: 4.4, E: 2.1, I: 0.6}
    - {S: 0.8, E: 5.4, I: 2.2}
    - {S: 5.4, E: 1.3, I: 1.6}
  scale: 100
  time: {end: 200, step: 1}

seis-contact-endemic:
  name: Saturating contacts, endemic
  model: seis-contact
  parameters: {beta1: 0.36}
  initial: *contact
  scale: 100
  time: {end: 100, step: 1}

seis-latency-figure-1:
  name: Changing latency, figure 1
  model: seis-latency
  parameters: {beta: 0.02, A: 0.5, rho: 0.29, mu: 0.9}
  initial: &small
    - {S: 0, E: 2, I: 3}
    - {S: 2, E: 3, I: 2}
    - {S: 1, E: 2, I: 2}
    - {S: 1, E: 3, I: 4}
    - {S: 2, E: 2, I: 5}
    - {S: 0, E: 5, I: 4}
    - {S: 3, E: 2, I: 4}
  scale: 100
  time: {end: 500, step: 2}

seis-latency-figure-2:
  name: Changing latency, figure 2
  model: seis-latency
  parameters: {beta: 0.02, A: 0.5, rho: 0.29, mu: 0.001}
  initial: *small
  scale: 100
  time: {end: 500, step: 2}

seis-latency-figure-3:
  name: Changing latency, figure 3
  model: seis-latency
  parameters: {beta: 0.5, A: 5, rho: 0.19, mu: 0.99}
  initial: &large
    - {S: 450, E: 20, I: 30}
    - {S: 650, E: 30, I: 20}
    - {S: 460, E: 20, I: 20}
    - {S: 730, E: 30, I: 40}
    - {S: 830, E: 20, I: 50}
    - {S: 810, E: 50, I: 40}
    - {S: 840, E: 20, I: 40}
  scale: 1
  time: {end: 500, step: 2}

seis-latency-figure-4:
  name: Changing latency, figure 4
  model: seis-latency
  parameters: {beta: 0.5, A: 5, rho: 0.19, mu: 0.5}
  initial: *large
  scale: 1
  time: {end: 500, step: 2}

seis-latency-figure-5:
  name: Changing latency, figure 5
  model: seis-latency
  parameters: {beta: 0.5, A: 5, rho: 0.19, mu: 0.01}
  initial: *large
  scale: 1
  time: {end: 500, step: 2}

seis-latency-as-written:
  name: Changing latency, as written
  model: seis-latency
  parameters: {beta: 0.02, A: 0.5, rho: 0, mu: 0.9}
  initial: *small
  scale: 100
  time: {end: 500, step: 2}

seis-latency-planar:
  name: Changing latency, planar system
  model: seis-latency
  parameters: {beta: 0.5, A: 5, rho: 0.19, mu: 0.5, delta: 0, gamma: 0.49}
  initial:
    - {S: 450, E: 20, I: 30}
    - {S: 450, E: 30, I: 20}
    - {S: 460, E: 20, I: 20}
    - {S: 430, E: 30, I: 40}
    - {S: 430, E: 20, I: 50}
    - {S: 410, E: 50, I: 40}
    - {S: 440, E: 20, I: 40}
  scale: 10
  time: {end: 20, step: 0.1}

seir-treatment-dies-out:
  name: Saturated treatment, dying out
  model: seir-treatment
  parameters: {beta: 0.05, d: 0.2, r: 2.5, alpha: 1.25, k: 1.25}
  initial:
    - {S: 30, E: 5, I: 5}
  scale: 100
  time: {end: 30, step: 0.25}

seir-treatment-endemic:
  name: Saturated treatment, endemic
  model: seir-treatment
  parameters: {beta: 0.3, d: 0.5, r: 0.1, alpha: 0.8, k: 2}
  initial:
    - {S: 15, E: 2, I: 2, R: 1}
    - {S: 19.5, I: 0.5}
  scale: 100
  time: {end: 20, step: 0.2}

seir-treatment-bistable:
  name: Saturated treatment, two outcomes
  model: seir-treatment
  parameters: {beta: 0.05, d: 0.2, r: 1.5, alpha: 0.1, k: 2}
  initial:
    - {S: 40, E: 3, I: 3}
    - {S: 49, I: 0.1}
  scale: 100
  time: {end: 100, step: 0.5}

sirs-nonlinear-example-1:
  name: Nonlinear incidence, example 1
  model: sirs-nonlinear
  parameters: {Lambda: 3, alpha: 0.2, lambda: 1, omega: 0, beta: 0.8, mu: 0.2, gamma: 0.5, k: 0.3}
  initial:
    - {S: 10, I: 1}
  scale: 100
  time: {end: 100, step: 1}

sirs-nonlinear-example-2:
  name: Nonlinear incidence, example 2
  model: sirs-nonlinear
  parameters: {Lambda: 4, alpha: 1.2, lambda: 1, beta: 0.4, mu: 1.3, gamma: 0.45, k: 1}
  define:
    F: S^2
    G: beta*I/(1 + lambda*sqrt(I))
  discrete: {step: 1}
  initial:
    - {S: 2, I: 1, R: 0.5}
  scale: 10000
  time: {end: 20, step: 0.2}
