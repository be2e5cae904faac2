package epitwin.simulation.counts;

import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.RunAddress;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The quick case of the library's exponential sampler, which is McFarland's ziggurat (2016): the
 * low byte of 64 random bits picks a layer, and the rest a point in it. The layers are read off the
 * sampler itself, so the two cannot disagree.
 */
final class ZigguratLayers {
  private static final int LOW_BYTE = 0xff;

  /** Each layer's width over 2^63, or 0 where the sampler needs more bits. */
  private static final double[] WIDTHS =
      IntStream.rangeClosed(0, LOW_BYTE).mapToDouble(ZigguratLayers::width).toArray();

  private static final int LAYERS =
      (int) Arrays.stream(WIDTHS).takeWhile(width -> width > 0).count();

  private ZigguratLayers() {}

  private static double width(int layer) {
    RandomStream further = new RandomStream(RunAddress.Purpose.EVENTS);
    int[] draws = {0};
    double sample =
        ZigguratSampler.Exponential.of(
                () -> draws[0]++ == 0 ? Long.MIN_VALUE + layer : further.nextLong())
            .sample();
    return draws[0] == 1 ? sample * 0x1p-62 : 0;
  }

  /** Whether the sampler needs no more than these bits. */
  static boolean suffice(long bits) {
    return ((int) bits & LOW_BYTE) < LAYERS;
  }

  /** What the sampler makes of these bits, or 0 if it would draw more. */
  static double exponential(long bits) {
    return WIDTHS[(int) bits & LOW_BYTE] * (double) (bits >>> 1);
  }
}
