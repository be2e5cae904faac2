package epitwin.simulation.counts;

import epitwin.base.storage.Archive;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The range within which each count may move before the rates that read it are bounded afresh. */
final class CountBox {
  private static final double SHARE = 0.02;

  private final SharedSums sums;
  private final StateBounds box;
  private final double[] counts;
  private final double[] least;
  private final double[] most;
  private final boolean stratified;
  private final CountChange[] changes;
  private final boolean[] changesTotals;
  private final BitSet changing = new BitSet();
  private double share = SHARE;

  /** Follows {@code counts}, which its owner changes. */
  CountBox(CompiledModel compiled, StateBounds box, double[] counts) {
    this.sums = compiled.sums();
    this.box = box;
    this.counts = counts;
    least = new double[sums.slotInputs().length];
    most = new double[least.length];
    stratified = least.length > counts.length;
    changes = compiled.changes();
    changesTotals = new boolean[changes.length];
    for (int flow = 0; flow < compiled.changes().length; flow++) {
      changesTotals[flow] = compiled.totalsChangedBy(flow).length > 0;
      changing.set(compiled.changes()[flow].firstSlot());
      changing.set(compiled.changes()[flow].secondSlot());
      Arrays.stream(compiled.totalsChangedBy(flow)).forEach(changing::set);
    }
  }

  /** Whether there are strata, and with them many small counts. */
  boolean isStratified() {
    return stratified;
  }

  /** Gives the next ranges their usual width. */
  void widen() {
    share = SHARE;
  }

  /**
   * Shrinks every range to its count, unless that has been done, and says whether it did. With
   * strata a few counts are nearly always small, so there the next ranges are wide again.
   */
  boolean shrink() {
    if (stratified ? Arrays.equals(least, most) : share == 0) {
      return false;
    }
    share = 0;
    centreAll();
    share = stratified ? SHARE : 0;
    return true;
  }

  void centreAll() {
    box.noteAllChanged();
    IntStream.range(0, least.length).forEach(slot -> centre(slot, sums.count(slot, counts)));
  }

  /** Fires a flow if that plainly leaves every count in its range, and says whether it did. */
  boolean applyInside(int flow) {
    CountChange change = changes[flow];
    if (changesTotals[flow]
        || !hasRoom(change.firstSlot(), change.firstStep())
        || !hasRoom(change.secondSlot(), change.secondStep())) {
      return false;
    }
    change.apply(1, counts);
    box.noteChange(change.firstSlot());
    box.noteChange(change.secondSlot());
    return true;
  }

  private boolean hasRoom(int slot, int step) {
    return counts[slot] + step >= least[slot] && counts[slot] + step <= most[slot];
  }

  /** Follows a count that has changed, and says whether it has left its range and got a new one. */
  boolean follow(int slot) {
    double count = slot < counts.length ? counts[slot] : sums.count(slot, counts);
    box.noteChange(slot);
    boolean left = count < least[slot] || count > most[slot];
    if (left) {
      centre(slot, count);
    }
    return left;
  }

  private void centre(int slot, double count) {
    double margin = Math.floor(stratified && share > 0 ? noiseMargin(slot, count) : share * count);
    least[slot] = count - margin;
    most[slot] = count + margin;
    box.setCountBounds(slot, least[slot], most[slot]);
  }

  /**
   * Noise leaves a fixed share of a small count at once. The range stops short of 0, where a flow
   * ends.
   */
  private double noiseMargin(int slot, double count) {
    return changing.get(slot) ? Math.sqrt(count) / 2 : 0;
  }

  void copyFrom(CountBox other) {
    System.arraycopy(other.least, 0, least, 0, least.length);
    System.arraycopy(other.most, 0, most, 0, most.length);
    share = other.share;
  }

  void save(Archive archive) {
    archive.putDoubles("least counts", least);
    archive.putDoubles("most counts", most);
    archive.putDoubles("share", share);
  }

  void restore(Archive archive) {
    archive.fill("least counts", least);
    archive.fill("most counts", most);
    share = archive.number("share");
    box.noteAllChanged();
  }
}
