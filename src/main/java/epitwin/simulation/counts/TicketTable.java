package epitwin.simulation.counts;

import epitwin.base.storage.Archive;
import epitwin.simulation.run.RandomStream;
import java.util.Arrays;

/**
 * Draws among many flows in constant time. Each flow holds enough tickets of one size to cover its
 * bound, and a draw picks a ticket. Thinning rejects what the last ticket covers in excess.
 */
final class TicketTable implements Candidates {
  /** For each flow with a bound above 0, on average. It may drift to half or twice as many. */
  private static final int TICKETS_PER_FLOW = 32;

  private final double[] bounds;

  /** By flow: its tickets, of which it holds the first so many. */
  private final int[][] tickets;

  private final int[] held;

  // By ticket: its flow, and its index among the tickets of that flow.
  private int[] owners = {};
  private int[] ranks = {};

  private int size;
  private int activeFlows;
  private double ticketSize = 1;
  private double height;

  TicketTable(int flows) {
    bounds = new double[flows];
    tickets = new int[flows][0];
    held = new int[flows];
  }

  @Override
  public double total() {
    return size * ticketSize;
  }

  @Override
  public double get(int flow) {
    return bounds[flow];
  }

  @Override
  public void set(int flow, double bound) {
    activeFlows += (bound > 0 ? 1 : 0) - (bounds[flow] > 0 ? 1 : 0);
    bounds[flow] = bound;
    double needed = Math.ceil(bound / ticketSize);
    double all = size - held[flow] + needed;
    if (2 * all < TICKETS_PER_FLOW * activeFlows || all > 2 * TICKETS_PER_FLOW * activeFlows) {
      reissue();
    } else {
      hold(flow, (int) needed);
    }
  }

  @Override
  public void clear() {
    Arrays.fill(bounds, 0);
    activeFlows = 0;
    reissue();
  }

  @Override
  public int draw(RandomStream random) {
    double position = random.nextDouble() * size;
    int ticket = (int) position;
    height = (ranks[ticket] + (position - ticket)) * ticketSize;
    return owners[ticket];
  }

  @Override
  public double height(int flow, RandomStream random) {
    return height;
  }

  private void reissue() {
    ticketSize = Double.MIN_NORMAL;
    for (double bound : bounds) {
      ticketSize += bound / (TICKETS_PER_FLOW * Math.max(1, activeFlows));
    }
    size = 0;
    Arrays.fill(held, 0);
    for (int flow = 0; flow < bounds.length; flow++) {
      hold(flow, (int) Math.ceil(bounds[flow] / ticketSize));
    }
  }

  private void hold(int flow, int needed) {
    while (held[flow] < needed) {
      append(flow, held[flow]++);
    }
    while (held[flow] > needed) {
      int freed = tickets[flow][--held[flow]];
      size--;
      assign(freed, owners[size], ranks[size]);
    }
  }

  private void append(int flow, int rank) {
    if (size == owners.length) {
      owners = Arrays.copyOf(owners, 2 * size + TICKETS_PER_FLOW);
      ranks = Arrays.copyOf(ranks, owners.length);
    }
    if (rank >= tickets[flow].length) {
      tickets[flow] = Arrays.copyOf(tickets[flow], 2 * rank + 1);
    }
    assign(size++, flow, rank);
  }

  private void assign(int ticket, int flow, int rank) {
    owners[ticket] = flow;
    ranks[ticket] = rank;
    tickets[flow][rank] = ticket;
  }

  @Override
  public void copyFrom(Candidates other) {
    TicketTable original = (TicketTable) other;
    System.arraycopy(original.bounds, 0, bounds, 0, bounds.length);
    activeFlows = original.activeFlows;
    adopt(original.ticketSize, original.owners, original.ranks, original.size);
  }

  @Override
  public void save(Archive archive) {
    archive.putDoubles("ticket size", ticketSize);
    archive.put("owners", Arrays.copyOf(owners, size));
    archive.put("ranks", Arrays.copyOf(ranks, size));
  }

  @Override
  public void restore(Archive archive) {
    int[] savedOwners = archive.ints("owners");
    int[] savedRanks = archive.ints("ranks");
    archive.require(
        savedRanks.length == savedOwners.length
            && Arrays.stream(savedOwners).allMatch(flow -> flow >= 0 && flow < held.length)
            && Arrays.stream(savedRanks).allMatch(rank -> rank >= 0 && rank < savedRanks.length),
        "owners");
    adopt(archive.number("ticket size"), savedOwners, savedRanks, savedOwners.length);
  }

  private void adopt(double otherSize, int[] otherOwners, int[] otherRanks, int count) {
    ticketSize = otherSize;
    size = 0;
    Arrays.fill(held, 0);
    for (int ticket = 0; ticket < count; ticket++) {
      held[otherOwners[ticket]]++;
      append(otherOwners[ticket], otherRanks[ticket]);
    }
  }
}
