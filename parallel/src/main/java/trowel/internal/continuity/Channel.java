package trowel.internal.continuity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import trowel.internal.algebra.Placement;
import trowel.internal.comm.Communicator;
import trowel.internal.comm.Mail;
import trowel.internal.comm.Messages;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * Carries trace values to the hosts of sites, and corrections back, in one message for each
 * neighbouring rank. Corrections are added in the order of the sites' names, so that their sum does
 * not depend on the ranks.
 */
final class Channel {
  /** A host asks for some unknowns of a subdomain at this offset of its message. */
  private record Request(long site, int host, int offset, int subdomain, int[] dofs) {
    void encode(Encoder out) {
      out.putLong(site).putInt(host).putInt(offset).putInt(subdomain).putInts(dofs);
    }

    static Request decode(Decoder in) {
      return new Request(in.getLong(), in.getInt(), in.getInt(), in.getInt(), in.getInts());
    }
  }

  /** A stretch of a site in the message of a rank. */
  private record Run(int site, int from, int length, int rank, int offset) {}

  /** Places of the trace in a stretch of a message. */
  private record Tap(int[] places, double[] message, int offset) {
    void read(double[] trace) {
      double[] to = message;
      int at = offset;
      for (int place : places) {
        to[at++] = trace[place];
      }
    }

    void writeTo(double[] trace) {
      double[] from = message;
      int at = offset;
      for (int place : places) {
        trace[place] = from[at++];
      }
    }

    void take(double[] trace) {
      double[] to = message;
      int at = offset;
      for (int place : places) {
        to[at++] = trace[place];
        trace[place] = 0;
      }
    }

    void addTo(double[] trace) {
      double[] from = message;
      int at = offset;
      for (int place : places) {
        trace[place] += from[at++];
      }
    }
  }

  private final Communicator comm;
  private final List<Site> sites;
  private final List<Run> runs = new ArrayList<>();
  private final List<Tap> taps = new ArrayList<>();
  private final Messages messages;

  /** Collective. */
  Channel(Trace trace, List<Site> sites) {
    this.sites = sites;
    comm = trace.system().comm();
    int[] asked = new int[comm.size()];
    List<Request> requests = ask(trace.system().placement(), asked);
    int[] served = new int[comm.size()];
    requests.forEach(request -> served[request.host] += request.dofs.length);
    messages = new Messages(comm, asked, served);
    requests.sort(Comparator.comparingLong(Request::site));
    for (Request request : requests) {
      int local = trace.localIndex(request.subdomain);
      int[] places = trace.slots(local, request.dofs);
      for (int k = 0; k < places.length; k++) {
        places[k] += trace.offset(local);
      }
      taps.add(new Tap(places, messages.served(request.host), request.offset));
    }
  }

  List<Site> sites() {
    return sites;
  }

  /** An array for each site. */
  double[][] buffers() {
    return sites.stream().map(site -> new double[site.addresses().length]).toArray(double[][]::new);
  }

  double[][] gather(double[] trace, double[][] values) {
    for (Tap tap : taps) {
      tap.read(trace);
    }
    return receive(values);
  }

  /** Likewise for sites that do not overlap, and leaves 0 behind. */
  void take(double[] trace, double[][] values) {
    taps.forEach(tap -> tap.take(trace));
    receive(values);
  }

  void scatterAdd(double[][] values, double[] trace) {
    giveBack(values);
    taps.forEach(tap -> tap.addTo(trace));
  }

  /** For sites that do not overlap. */
  void scatter(double[][] values, double[] trace) {
    giveBack(values);
    taps.forEach(tap -> tap.writeTo(trace));
  }

  private double[][] receive(double[][] values) {
    messages.serve();
    for (Run run : runs) {
      System.arraycopy(
          messages.asked(run.rank), run.offset, values[run.site], run.from, run.length);
    }
    return values;
  }

  private void giveBack(double[][] values) {
    for (Run run : runs) {
      System.arraycopy(
          values[run.site], run.from, messages.asked(run.rank), run.offset, run.length);
    }
    messages.giveBack();
  }

  private List<Request> ask(Placement placement, int[] asked) {
    Mail<Request> mail = new Mail<>(comm, Request::encode, Request::decode);
    for (int s = 0; s < sites.size(); s++) {
      Site site = sites.get(s);
      int[] bounds = site.runs();
      for (int k = 0; k + 1 < bounds.length; k++) {
        int subdomain = site.subdomain(bounds[k]);
        int rank = placement.rankOf(subdomain);
        int[] dofs = site.dofs(bounds[k], bounds[k + 1]);
        mail.send(rank, new Request(site.name(), comm.rank(), asked[rank], subdomain, dofs));
        runs.add(new Run(s, bounds[k], dofs.length, rank, asked[rank]));
        asked[rank] += dofs.length;
      }
    }
    return mail.deliver();
  }
}
