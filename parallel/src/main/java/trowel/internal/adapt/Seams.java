package trowel.internal.adapt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import trowel.internal.comm.Mail;
import trowel.internal.decomposition.Partition;
import trowel.internal.decomposition.Subdomain;
import trowel.internal.mesh.BoxTree;
import trowel.internal.mesh.Notes;
import trowel.internal.util.Bounds;
import trowel.internal.util.Ints;

/** Carries notes between the subdomains of each part. Every method is collective. */
final class Seams {
  private record Letter(int from, int to, Notes notes) {}

  private final Partition partition;
  private final List<int[]> neighbours = new ArrayList<>();

  Seams(Partition partition) {
    this.partition = partition;
    BoxTree tree = new BoxTree(partition.dimension(), Bounds.concatenate(partition.bounds()));
    for (Subdomain subdomain : partition.subdomains()) {
      Ints near = new Ints();
      tree.overlapping(
          partition.bounds().get(subdomain.id()),
          other -> {
            if (other != subdomain.id() && partition.partOf(other) == subdomain.part()) {
              near.add(other);
            }
          });
      neighbours.add(near.toArray());
    }
  }

  /** Takes the notes of each of this rank's subdomains, and returns what each hears. */
  List<List<Notes>> tell(List<Notes> notes) {
    return deliver(notes).stream().map(Seams::contents).toList();
  }

  /** Likewise, for the things that each has noted itself. */
  List<Notes.Copies> compare(List<Notes> notes) {
    List<Notes.Copies> copies = new ArrayList<>();
    for (List<Letter> letters : deliver(notes)) {
      int earlier = (int) letters.stream().filter(letter -> letter.from < letter.to).count();
      copies.add(notes.get(copies.size()).among(contents(letters), earlier));
    }
    return copies;
  }

  private List<List<Letter>> deliver(List<Notes> notes) {
    Mail<Letter> mail =
        new Mail<>(
            partition.comm(),
            (letter, out) -> letter.notes.encode(out.putInt(letter.from).putInt(letter.to)),
            in -> new Letter(in.getInt(), in.getInt(), Notes.decode(in)));
    List<List<Letter>> heard = new ArrayList<>();
    for (int i = 0; i < notes.size(); i++) {
      heard.add(new ArrayList<>());
      for (int other : neighbours.get(i)) {
        Notes theirs = notes.get(i).within(partition.bounds().get(other));
        if (theirs.count() > 0) {
          int from = partition.subdomains().get(i).id();
          mail.send(partition.placement().rankOf(other), new Letter(from, other, theirs));
        }
      }
    }
    mail.deliver().stream()
        .sorted(Comparator.comparingInt(Letter::from))
        .forEach(letter -> heard.get(partition.localIndex(letter.to)).add(letter));
    return heard;
  }

  private static List<Notes> contents(List<Letter> letters) {
    return letters.stream().map(Letter::notes).toList();
  }
}
