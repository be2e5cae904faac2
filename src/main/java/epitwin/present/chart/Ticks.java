package epitwin.present.chart;

import java.util.List;

/** Labels at rising places along an axis, which shows as many as have room. */
public record Ticks(List<Double> places, List<String> labels) {}
