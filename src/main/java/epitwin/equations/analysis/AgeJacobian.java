package epitwin.equations.analysis;

import epitwin.base.numerics.Matrices;
import epitwin.base.numerics.Vectors;
import epitwin.equations.solvers.VectorField;
import epitwin.model.Flow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The renewal equations, linearised where they rest. The variables are the compartments without a
 * clock, and then each cohort's density by state and age, as it would be if no clock rang.
 */
final class AgeJacobian {
  static final int MOST_VARIABLES = 600;

  /** Those who set their clocks in one compartment. */
  private static final class Cohort {
    private final Spell spell;
    private final AgeMesh mesh;
    private final int offset;

    /** By alarm and age, and summed over the alarms. */
    private final double[][] weights;

    private final double[] presence;

    /** The density at rest, by state and age. */
    private final double[][] resting;

    Cohort(Spell spell, AgeMesh mesh, int offset, double entries) {
      this.spell = spell;
      this.mesh = mesh;
      this.offset = offset;
      weights = spell.stays().stream().map(mesh::weights).toArray(double[][]::new);
      presence = Arrays.stream(weights).reduce((a, b) -> Vectors.plus(a, 1, b)).orElseThrow();
      resting = new double[spell.states().size()][mesh.size()];
      double[] density = Vectors.times(entries, spell.atEntry());
      for (int k = 0; k < mesh.size(); k++) {
        density = spell.after(density, mesh.age(k) - (k == 0 ? 0 : mesh.age(k - 1)));
        for (int s = 0; s < resting.length; s++) {
          resting[s][k] = density[s];
        }
      }
    }

    int index(int position) {
      return offset + position * mesh.size();
    }

    double[] density(double[] variables, int position) {
      return Arrays.copyOfRange(variables, index(position), index(position + 1));
    }
  }

  private final ClockedModel clocked;
  private final VectorField field;
  private final List<Integer> unclocked;
  private final List<Cohort> cohorts;
  private final double[][] slopes;
  private final double[] resting;

  /** One less how entries lead to entries at once, which the short stays of a clock bring about. */
  private final double[][] passing;

  private AgeJacobian(
      ClockedModel clocked,
      ClockedModel.Rest rest,
      List<Integer> unclocked,
      List<Cohort> cohorts,
      int size) {
    this.clocked = clocked;
    this.unclocked = unclocked;
    this.cohorts = cohorts;
    field = rest.equivalent();
    slopes = field.rateJacobian(0, rest.state());
    int n = clocked.model().size();
    resting = new double[n];
    for (Cohort cohort : cohorts) {
      for (int s = 0; s < cohort.resting.length; s++) {
        resting[cohort.spell.states().get(s)] += Vectors.dot(cohort.presence, cohort.resting[s]);
      }
    }
    passing = new double[n][n];
    for (int j = 0; j < n; j++) {
      double[] entries = clocked.entries(rates(new double[size], new double[n], unit(n, j)));
      for (int i = 0; i < n; i++) {
        passing[i][j] = (i == j ? 1 : 0) - entries[i];
      }
    }
  }

  /** Empty if it would have too many variables. */
  static Optional<double[][]> at(
      ClockedModel clocked, ClockedModel.Rest rest, AgeMesh.Resolution resolution) {
    int n = clocked.model().size();
    List<Integer> unclocked =
        IntStream.range(0, n).filter(i -> !clocked.hasClock(i)).boxed().toList();
    IntFunction<Spell.Exits> chain = clocked.chain(rest.state());
    double[] entries = clocked.entries(rest.equivalent().rates(0, rest.state()));
    List<Cohort> cohorts = new ArrayList<>();
    int size = unclocked.size();
    for (int entry : IntStream.range(0, n).filter(clocked::hasClock).toArray()) {
      Spell spell = new Spell(chain, entry);
      AgeMesh mesh = new AgeMesh(spell, resolution, MOST_VARIABLES);
      int end = size + spell.states().size() * mesh.size();
      if (end > MOST_VARIABLES) {
        return Optional.empty();
      }
      cohorts.add(new Cohort(spell, mesh, size, entries[entry]));
      size = end;
    }
    AgeJacobian linear = new AgeJacobian(clocked, rest, unclocked, cohorts, size);
    double[][] matrix = new double[size][size];
    for (int j = 0; j < size; j++) {
      double[] column = linear.derivative(unit(size, j));
      for (int i = 0; i < size; i++) {
        matrix[i][j] = column[i];
      }
    }
    return Optional.of(matrix);
  }

  private static double[] unit(int size, int index) {
    double[] unit = new double[size];
    unit[index] = 1;
    return unit;
  }

  private double[] derivative(double[] variables) {
    double[] amounts = amounts(variables);
    double[] entries =
        Matrices.solve(
            passing, clocked.entries(rates(variables, amounts, new double[amounts.length])));
    double[] rates = rates(variables, amounts, entries);
    double[] change = Arrays.copyOf(Vectors.select(field.net(rates), unclocked), variables.length);
    for (Cohort cohort : cohorts) {
      for (int s = 0; s < cohort.resting.length; s++) {
        int compartment = cohort.spell.states().get(s);
        double[] density = cohort.density(variables, s);
        add(
            change,
            cohort.index(s),
            -1,
            cohort.mesh.slopes(s == 0 ? entries[compartment] : 0, density));
        List<Spell.Jump> jumps = cohort.spell.exits(s).jumps();
        for (int k = 0; k < jumps.size(); k++) {
          add(change, cohort.index(s), -jumps.get(k).rate(), density);
          if (cohort.spell.carriedTo(s, k) >= 0) {
            add(change, cohort.index(cohort.spell.carriedTo(s, k)), jumps.get(k).rate(), density);
          }
        }
        addChangedHazards(change, cohort, s, rates, amounts[compartment]);
      }
    }
    return change;
  }

  /** A hazard that changes takes from those at rest, of all ages alike. It may be 0 at rest. */
  private void addChangedHazards(
      double[] change, Cohort cohort, int position, double[] rates, double amount) {
    int compartment = cohort.spell.states().get(position);
    for (int j = 0; j < rates.length && resting[compartment] > 0; j++) {
      Flow flow = clocked.model().flows().get(j);
      if (flow.from() == compartment && !clocked.isClock(j)) {
        int index = j;
        double hazard =
            cohort.spell.exits(position).jumps().stream()
                .filter(jump -> jump.flow() == index)
                .mapToDouble(Spell.Jump::rate)
                .sum();
        double rise = (rates[j] - hazard * amount) / resting[compartment];
        add(change, cohort.index(position), -rise, cohort.resting[position]);
        if (clocked.carries(j)) {
          add(change, arrival(cohort, flow.to()), rise, cohort.resting[position]);
        }
      }
    }
  }

  private static int arrival(Cohort cohort, int compartment) {
    return cohort.index(cohort.spell.states().indexOf(compartment));
  }

  private static void add(double[] sums, int offset, double factor, double[] values) {
    for (int k = 0; k < values.length; k++) {
      sums[offset + k] += factor * values[k];
    }
  }

  private double[] amounts(double[] variables) {
    double[] amounts = new double[resting.length];
    for (int k = 0; k < unclocked.size(); k++) {
      amounts[unclocked.get(k)] = variables[k];
    }
    for (Cohort cohort : cohorts) {
      for (int s = 0; s < cohort.resting.length; s++) {
        amounts[cohort.spell.states().get(s)] +=
            Vectors.dot(cohort.presence, cohort.density(variables, s));
      }
    }
    return amounts;
  }

  /** Each flow's change. A clock's is integrated by parts, which keeps every conserved total. */
  private double[] rates(double[] variables, double[] amounts, double[] entries) {
    double[] rates =
        IntStream.range(0, slopes.length)
            .mapToDouble(j -> clocked.isClock(j) ? 0 : Vectors.dot(slopes[j], amounts))
            .toArray();
    for (Cohort cohort : cohorts) {
      for (int s = 0; s < cohort.resting.length; s++) {
        double entering = s == 0 ? entries[cohort.spell.states().get(0)] : 0;
        double[] byAge = cohort.mesh.slopes(entering, cohort.density(variables, s));
        List<Spell.Alarm> alarms = cohort.spell.exits(s).alarms();
        for (int k = 0; k < alarms.size(); k++) {
          rates[alarms.get(k).flow()] +=
              alarms.get(k).stay().chance() * entering + Vectors.dot(cohort.weights[k], byAge);
        }
      }
    }
    return rates;
  }
}
