package trowel.internal.continuity;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import trowel.internal.comm.Mail;
import trowel.internal.linalg.Dense;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/** Fetches minors of the Schur complements from the ranks that have them. */
public final class Minors {
  /** The minors of this rank's subdomains. */
  public interface Source {
    Dense minor(int local, int[] slots);
  }

  private record Request(int host, int number, int subdomain, int[] dofs) {
    void encode(Encoder out) {
      out.putInt(host).putInt(number).putInt(subdomain).putInts(dofs);
    }

    static Request decode(Decoder in) {
      return new Request(in.getInt(), in.getInt(), in.getInt(), in.getInts());
    }
  }

  private record Answer(int number, Dense minor) {
    void encode(Encoder out) {
      minor.encode(out.putInt(number));
    }

    static Answer decode(Decoder in) {
      return new Answer(in.getInt(), Dense.decode(in));
    }
  }

  private final Trace trace;
  private final Source source;
  private final Mail<Request> mail;
  private final List<Supplier<Dense>> minors = new ArrayList<>();

  Minors(Trace trace, Source source) {
    this.trace = trace;
    this.source = source;
    mail = new Mail<>(trace.system().comm(), Request::encode, Request::decode);
  }

  /** A minor that can be had after {@link #fetch}. Those of this rank are made only then. */
  Supplier<Dense> order(int subdomain, int[] dofs) {
    int self = trace.system().comm().rank();
    int owner = trace.system().placement().rankOf(subdomain);
    Request request = new Request(self, minors.size(), subdomain, dofs);
    minors.add(() -> make(request));
    if (owner != self) {
      mail.send(owner, request);
    }
    return () -> minors.get(request.number).get();
  }

  /** Collective. */
  void fetch() {
    Mail<Answer> answers = new Mail<>(trace.system().comm(), Answer::encode, Answer::decode);
    for (Request request : mail.deliver()) {
      answers.send(request.host, new Answer(request.number, make(request)));
    }
    for (Answer answer : answers.deliver()) {
      minors.set(answer.number, answer::minor);
    }
  }

  private Dense make(Request request) {
    int local = trace.localIndex(request.subdomain);
    return source.minor(local, trace.slots(local, request.dofs));
  }
}
