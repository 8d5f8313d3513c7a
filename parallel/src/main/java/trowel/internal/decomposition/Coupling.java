package trowel.internal.decomposition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import trowel.internal.comm.Mail;
import trowel.internal.continuity.Forces;
import trowel.internal.mortar.Contact;
import trowel.internal.mortar.MortarInterface;
import trowel.internal.mortar.MortarRows;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.Text;

/** The mortar interfaces: the rows of those that this rank hosts, and a summary of all. */
public final class Coupling {
  /** A nonmortar side stiffer than this slows the iteration. Rounding must not decide for 10. */
  private static final double STIFF = 10.001;

  /**
   * One interface, between the parts of these indices.
   *
   * @param loose whether one constant multiplier has to do for many facets
   */
  public record Summary(
      int nonmortar, int mortar, double measure, int multipliers, double contrast, boolean loose) {
    private Pair pair() {
      return Pair.of(nonmortar, mortar);
    }

    private void encode(Encoder out) {
      out.putInt(nonmortar).putInt(mortar).putDouble(measure).putInt(multipliers);
      out.putDouble(contrast).putBoolean(loose);
    }

    private static Summary decode(Decoder in) {
      return new Summary(
          in.getInt(), in.getInt(), in.getDouble(), in.getInt(), in.getDouble(), in.getBoolean());
    }
  }

  private record Miss(Pair pair, String warning) {}

  private final Partition partition;
  private final List<MortarRows> rows = new ArrayList<>();
  private final List<MortarInterface> kept = new ArrayList<>();
  private final List<Summary> all;

  /**
   * Collective, and uses the contacts up.
   *
   * @param keep whether the geometry will be needed again
   */
  Coupling(
      Partition partition, SortedMap<Pair, Contact> contacts, boolean keep, Warnings warnings) {
    this.partition = partition;
    List<Summary> summaries = new ArrayList<>();
    List<Miss> misses = new ArrayList<>();
    while (!contacts.isEmpty()) {
      Pair pair = contacts.firstKey();
      Contact contact = requireNonNull(contacts.remove(pair));
      contact.nearMiss().ifPresent(miss -> misses.add(new Miss(pair, describe(pair, miss))));
      for (MortarInterface geometry : contact.interfaces()) {
        MortarRows made = geometry.rows();
        rows.add(made);
        summaries.add(summarize(geometry, made));
        if (keep) {
          kept.add(geometry);
        }
      }
    }
    all = new Mail<>(partition.comm(), Summary::encode, Summary::decode).toAll(summaries);
    all.sort(Comparator.comparing(Summary::pair));
    warn(misses, warnings);
  }

  List<MortarRows> rows() {
    return rows;
  }

  /** This rank's interfaces, if they were to be kept. */
  public List<MortarInterface> kept() {
    return kept;
  }

  /** For each of those, the multipliers of its rows that have slaves. Collective. */
  public List<double[]> multipliers(Forces forces) {
    List<Optional<MortarRows>> slaved = rows.stream().map(MortarRows::withSlaves).toList();
    Iterator<double[]> known =
        forces.multipliers(slaved.stream().flatMap(Optional::stream).toList()).iterator();
    List<double[]> multipliers = new ArrayList<>();
    slaved.forEach(some -> multipliers.add(some.isPresent() ? known.next() : new double[0]));
    return multipliers;
  }

  /** Of all ranks, in the order of their parts. */
  public List<Summary> all() {
    return all;
  }

  private static Summary summarize(MortarInterface geometry, MortarRows rows) {
    return new Summary(
        geometry.nonmortarPart(),
        geometry.mortarPart(),
        geometry.measure(),
        rows.count(),
        rows.sides().contrast(),
        geometry.isLoose());
  }

  private void warn(List<Miss> mine, Warnings warnings) {
    Mail<Miss> mail =
        new Mail<>(
            partition.comm(),
            (miss, out) -> miss.pair.encode(out).putText(miss.warning),
            in -> new Miss(Pair.decode(in), in.getText()));
    warnings.addAll(
        mail.toAll(mine).stream()
            .sorted(Comparator.comparing(Miss::pair))
            .map(Miss::warning)
            .toList());
    warnings.addAll(
        all.stream().filter(s -> s.contrast > STIFF).map(this::describeStiff).distinct().toList());
    warnings.addAll(
        all.stream().filter(Summary::loose).map(this::describeLoose).distinct().toList());
  }

  private String describe(Pair pair, Contact.NearMiss miss) {
    return ("near miss: the parts \"%s\" and \"%s\" are %s apart at %s, and were not joined there."
            + " mortar.gap = %s would join them; listing them in mortar.apart silences this")
        .formatted(
            name(pair.first()),
            name(pair.second()),
            Text.number(miss.distance()),
            Text.point(miss.point()),
            Text.number(miss.gap()));
  }

  private String describeStiff(Summary summary) {
    return ("the nonmortar side \"%s\" has %s times the diffusion of \"%s\", which can cost many"
            + " iterations; with mortar.nonmortar = \"auto\" the softer side is the nonmortar"
            + " wherever it has interior nodes")
        .formatted(name(summary.nonmortar), Text.number(summary.contrast), name(summary.mortar));
  }

  private String describeLoose(Summary summary) {
    return ("an interface of \"%s\" with \"%s\" has no interior node, so only the mean of its jump is"
            + " held; mesh it at least two cells across")
        .formatted(name(summary.nonmortar), name(summary.mortar));
  }

  private String name(int part) {
    return partition.parts().get(part).name();
  }
}
