package trowel.internal.discretization;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import trowel.internal.algebra.SharedDof;
import trowel.internal.comm.SparseExchange;
import trowel.internal.mortar.constraint.JumpSpace;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.partition.Partition;
import trowel.internal.util.Buckets;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;
import trowel.internal.util.LongIndex;
import trowel.internal.util.Select;

/**
 * Numbers the unknowns of the {@link JumpSpace}s. The hosts send each subdomain its shares, and it
 * appends them to its unknowns in the order of the interfaces' keys. It answers with where they
 * begin and with the keys of their nodes, by which the hosts find the copies on the cuts.
 */
final class JumpNumbering {
  /** An interface with a conductance that this rank hosts. */
  record Hosted(long key, MortarCoupling.Summary summary, JumpSpace space) {}

  /**
   * The unknowns of all shares of an interface in a row, each with the least address among its
   * copies.
   */
  record Addresses(long[] all, long[] first) {}

  private record Offer(long key, int host, MortarCoupling.Summary summary, JumpSpace.Share share) {
    void encode(Encoder out) {
      summary.encode(out.putLong(key).putInt(host));
      share.encode(out);
    }

    static Offer decode(Decoder in) {
      return new Offer(
          in.getLong(), in.getInt(), MortarCoupling.Summary.decode(in), JumpSpace.Share.decode(in));
    }
  }

  private record Answer(long key, int subdomain, int offset, long[] nodes) {
    void encode(Encoder out) {
      out.putLong(key).putInt(subdomain).putInt(offset).putLongs(nodes);
    }

    static Answer decode(Decoder in) {
      return new Answer(in.getLong(), in.getInt(), in.getInt(), in.getLongs());
    }
  }

  private record Copies(long key, long address, long[] all) {
    void encode(Encoder out) {
      out.putLong(key).putLong(address).putLongs(all);
    }

    static Copies decode(Decoder in) {
      return new Copies(in.getLong(), in.getLong(), in.getLongs());
    }
  }

  /** For each hosted interface. */
  final List<Addresses> addresses = new ArrayList<>();

  /** For each of this rank's subdomains. */
  final List<JumpUnknowns> ofSubdomains = new ArrayList<>();

  private final Partition partition;

  /** Collective. */
  JumpNumbering(Partition partition, List<Hosted> hosted) {
    this.partition = partition;
    partition.subdomains().forEach(each -> ofSubdomains.add(new JumpUnknowns(each.space().size())));
    Map<Long, List<Answer>> answers =
        answer(offer(hosted)).stream()
            .sorted(Comparator.comparingInt(Answer::subdomain))
            .collect(Collectors.groupingBy(Answer::key));
    var exchange = new SparseExchange<>(partition.comm(), Copies::encode, Copies::decode);
    hosted.forEach(
        each -> addresses.add(match(answers.getOrDefault(each.key, List.of()), exchange)));
    List<Copies> delivered = exchange.deliver();
    delivered.sort(Comparator.comparingLong(Copies::address));
    for (Copies copies : delivered) {
      ofSubdomains
          .get(partition.localIndex(DofAddress.subdomain(copies.address)))
          .share(copies.key, new SharedDof(DofAddress.dof(copies.address), copies.all, true));
    }
  }

  private List<Offer> offer(List<Hosted> hosted) {
    var exchange = new SparseExchange<>(partition.comm(), Offer::encode, Offer::decode);
    for (Hosted each : hosted) {
      for (JumpSpace.Share share : each.space.shares()) {
        exchange.send(
            partition.ownerOf(share.subdomain()),
            new Offer(each.key, partition.comm().rank(), each.summary, share));
      }
    }
    List<Offer> offers = exchange.deliver();
    offers.sort(Comparator.comparingLong(Offer::key));
    return offers;
  }

  private List<Answer> answer(List<Offer> offers) {
    var exchange = new SparseExchange<>(partition.comm(), Answer::encode, Answer::decode);
    for (Offer offer : offers) {
      int local = partition.localIndex(offer.share.subdomain());
      long[] nodes =
          IntStream.of(offer.share.dofs())
              .mapToLong(partition.subdomains().get(local).space()::key)
              .toArray();
      int offset = ofSubdomains.get(local).append(offer.key, offer.summary, offer.share);
      exchange.send(offer.host, new Answer(offer.key, offer.share.subdomain(), offset, nodes));
    }
    return exchange.deliver();
  }

  /** Finds the copies among the answers for one interface, and tells their subdomains. */
  private Addresses match(List<Answer> answers, SparseExchange<Copies> exchange) {
    long[] all =
        answers.stream()
            .flatMapToLong(
                each ->
                    LongStream.of(
                        Select.consecutive(
                            DofAddress.of(each.subdomain, each.offset), each.nodes.length)))
            .toArray();
    LongIndex nodes = new LongIndex(all.length);
    int[] node =
        answers.stream()
            .flatMapToLong(each -> LongStream.of(each.nodes))
            .mapToInt(nodes::add)
            .toArray();
    Buckets byNode = Buckets.of(node, nodes.size());
    long[] first = new long[all.length];
    for (int k = 0; k < all.length; k++) {
      long[] copies = Select.at(all, byNode.get(node[k]));
      first[k] = copies[0];
      if (copies.length > 1) {
        exchange.send(
            partition.ownerOf(DofAddress.subdomain(all[k])),
            new Copies(answers.get(0).key, all[k], copies));
      }
    }
    return new Addresses(all, first);
  }
}
