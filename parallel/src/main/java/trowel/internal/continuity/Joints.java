package trowel.internal.continuity;

import java.util.List;

/** Joints that act at once: the map I + C, where C is the sum of their corrections. */
final class Joints implements Stage {
  private final Channel channel;
  private final List<? extends Joint> joints;
  private final double[][] values;
  private final double[][] corrections;

  /** A joint for each site of the channel. */
  Joints(Channel channel, List<? extends Joint> joints) {
    this.channel = channel;
    this.joints = joints;
    values = channel.buffers();
    corrections = channel.buffers();
  }

  @Override
  public void apply(double[] trace) {
    channel.gather(trace, values);
    for (int j = 0; j < values.length; j++) {
      joints.get(j).correct(values[j], corrections[j]);
    }
    channel.scatterAdd(corrections, trace);
  }

  @Override
  public void applyTransposed(double[] trace) {
    channel.gather(trace, values);
    for (int j = 0; j < values.length; j++) {
      joints.get(j).correctTransposed(values[j], corrections[j]);
    }
    channel.scatterAdd(corrections, trace);
  }

  @Override
  public List<Site> sites() {
    return channel.sites();
  }
}
