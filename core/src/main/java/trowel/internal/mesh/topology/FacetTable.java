package trowel.internal.mesh.topology;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import trowel.internal.mesh.cell.Shape;
import trowel.internal.util.Buckets;
import trowel.internal.util.SpareCores;

/**
 * Matches the facets of cells to find their neighbours. The facets are listed by their least
 * vertex, and each list is then matched on its own. There a facet is identified by the two vertices
 * next to the least. Its sense is a bit that tells which of these two comes first.
 */
public final class FacetTable {
  private static final int END = -1;
  private static final int[][] IN_TURN = {{}, {}, {0, 1}, {0, 1, 2}, {0, 1, 2, 3}};

  /** The lists name a facet by its cell, followed by these bits for its side. */
  private static final int SIDE_BITS = 3;

  /** The corners of a tetrahedron's facets: a byte for each facet, and two bits for each corner. */
  private static final int TET_CORNERS = packed(Shape.TET.facets());

  private final CellConnectivity cells;
  private final int sides;

  /** The facets of every cell, if all are simplices. */
  private final int @Nullable [][] ofSimplex;

  /**
   * The first facet of each list. Until a facet is matched, its entry of {@code beyond} is the next
   * one.
   */
  private final int[] head;

  private final int[] beyond;
  private final Buckets sought;
  private final Buckets soughtByVertex;
  private final int[] found;
  private final Optional<int[]> overlap;

  public FacetTable(CellConnectivity cells) {
    this(cells, new Buckets(new int[1], new int[0]));
  }

  /**
   * Also looks for some facets, each given by the vertices round it. One with a negative vertex is
   * never found.
   */
  public FacetTable(CellConnectivity cells, Buckets sought) {
    this.cells = cells;
    this.sought = sought;
    int d = cells.dimension();
    boolean simplices = cells.vertices().length == (d + 1L) * cells.count();
    sides = simplices ? d + 1 : 2 * d;
    ofSimplex = simplices ? Shape.of(d, d + 1).facets() : null;
    beyond = new int[sides * (Math.multiplyExact(cells.count(), 1 << SIDE_BITS) >> SIDE_BITS)];
    head = new int[cells.vertexCount()];
    Arrays.fill(head, END);
    for (int cell = cells.count() - 1; cell >= 0; cell--) {
      if (simplices && d == 3) {
        listTetrahedron(cell);
      } else {
        list(cell);
      }
    }
    found = new int[sought.count()];
    for (int k = 0; k < found.length; k++) {
      found[k] = least(sought.items(), sought.start()[k], IN_TURN[sought.size(k)]);
    }
    soughtByVertex = Buckets.of(found, head.length);
    Arrays.fill(found, -1);
    overlap =
        SpareCores.map(
                head.length, SpareCores.CELLS / 4, (from, to) -> new Matcher().match(from, to))
            .stream()
            .flatMap(Optional::stream)
            .findFirst();
  }

  public CellNeighbours neighbours() {
    return new CellNeighbours(sides, beyond);
  }

  /** The number of each sought facet in the first cell that has it, or -1. */
  public int[] found() {
    return found;
  }

  /** Two positive cells that lie on the same side of a facet, if there are such. */
  public Optional<int[]> overlap() {
    return overlap;
  }

  private static int packed(int[][] facets) {
    int bits = 0;
    for (int side = 0; side < facets.length; side++) {
      bits |= (facets[side][0] | facets[side][1] << 2 | facets[side][2] << 4) << (8 * side);
    }
    return bits;
  }

  private int[][] facets(int cell) {
    return ofSimplex != null ? ofSimplex : cells.shape(cell).facets();
  }

  private void list(int cell) {
    int[][] facets = facets(cell);
    for (int side = 0; side < sides; side++) {
      if (side < facets.length) {
        prepend(least(cells.vertices(), cells.start()[cell], facets[side]), cell, side);
      } else {
        beyond[sides * cell + side] = CellNeighbours.NO_SIDE;
      }
    }
  }

  /** The same as {@link #list}, in a third of its time. */
  private void listTetrahedron(int cell) {
    int[] v = cells.vertices();
    int front = Math.min(v[4 * cell], v[4 * cell + 1]);
    int back = Math.min(v[4 * cell + 2], v[4 * cell + 3]);
    prepend(Math.min(front, v[4 * cell + 2]), cell, 0);
    prepend(Math.min(front, v[4 * cell + 3]), cell, 1);
    prepend(Math.min(back, v[4 * cell]), cell, 2);
    prepend(Math.min(back, v[4 * cell + 1]), cell, 3);
  }

  private void prepend(int vertex, int cell, int side) {
    beyond[sides * cell + side] = head[vertex];
    head[vertex] = cell << SIDE_BITS | side;
  }

  private static int least(int[] vertices, int first, int[] corners) {
    int least = Integer.MAX_VALUE;
    for (int corner : corners) {
      least = Math.min(least, vertices[first + corner]);
    }
    return least;
  }

  /** Returns the two vertices next to a facet's least, and its sense in the lowest bit. */
  private static long key(int[] vertices, int first, int[] corners, int least) {
    int a = vertices[first + corners[0]];
    int b = vertices[first + corners[1]];
    if (corners.length == 2) {
      return key(a ^ b ^ least, 0, a - b);
    }
    int c = vertices[first + corners[2]];
    if (corners.length == 3) {
      int high = Math.max(a, Math.max(b, c));
      return key(a ^ b ^ c ^ least ^ high, high, (a - b) ^ (b - c) ^ (c - a));
    }
    // The least vertex ends one diagonal, and the other joins those next to it. The complement
    // keeps a quadrilateral from matching a triangle.
    int d = vertices[first + corners[3]];
    return a == least || c == least
        ? key(Math.min(b, d), ~Math.max(b, d), (a - c) ^ (b - d))
        : key(Math.min(a, c), ~Math.max(a, c), (c - a) ^ (b - d));
  }

  private static long key(int low, int high, int sign) {
    return (long) high << 32 | (long) low << 1 | sign >>> 31;
  }

  /**
   * Matches one list after another in a small hash table. Whether a facet has been met before is as
   * likely as not, so no branch depends on that: a facet that is new is matched with entry 0, which
   * stands for itself.
   */
  private final class Matcher {
    private static final int MATCHED = 2;

    private long[] keys = new long[128];
    private int[] facets = new int[keys.length];

    /** The sense that the other side of a facet must have. */
    private int[] expected = new int[keys.length];

    /**
     * Each entry is a place in the list plus the base. Those of earlier lists are below the base.
     */
    private int[] table = new int[8 * keys.length];

    private int base;
    private int @Nullable [] pair;

    /** Returns the first two cells that overlap. */
    Optional<int[]> match(int from, int to) {
      for (int vertex = from; vertex < to; vertex++) {
        int end = read(vertex);
        join(end);
        for (int k = soughtByVertex.start()[vertex]; k < soughtByVertex.start()[vertex + 1]; k++) {
          seek(soughtByVertex.items()[k], vertex);
        }
        base += end;
      }
      return Optional.ofNullable(pair);
    }

    /** Copies a list to the places from 1 on, and returns its end. */
    private int read(int vertex) {
      int[] start = cells.start();
      int[] vertices = cells.vertices();
      boolean ofTetrahedra = ofSimplex != null && sides == 4;
      int end = 1;
      for (int facet = head[vertex]; facet != END; facet = beyond[number(facet)]) {
        if (end == keys.length) {
          keys = Arrays.copyOf(keys, 2 * end);
          facets = Arrays.copyOf(facets, 2 * end);
          expected = new int[2 * end];
          table = new int[16 * end];
        }
        int cell = facet >> SIDE_BITS;
        if (ofTetrahedra) {
          int corners = TET_CORNERS >> ((facet & 7) << 3);
          int a = vertices[cell << 2 | (corners & 3)];
          int b = vertices[cell << 2 | (corners >> 2 & 3)];
          int c = vertices[cell << 2 | (corners >> 4 & 3)];
          int high = Math.max(a, Math.max(b, c));
          keys[end] = key(a ^ b ^ c ^ vertex ^ high, high, (a - b) ^ (b - c) ^ (c - a));
        } else {
          keys[end] = key(vertices, start[cell], facets(cell)[facet & 7], vertex);
        }
        facets[end++] = facet;
      }
      return end;
    }

    private void join(int end) {
      long[] key = keys;
      int[] facet = facets;
      int[] senses = expected;
      int[] slots = table;
      int[] neighbour = beyond;
      for (int k = 1, first = base, mask = slots.length - 1, width = sides; k < end; k++) {
        int own = facet[k];
        long sought = key[k];
        key[0] = sought;
        int sense = (int) sought & 1;
        int slot = hash(sought) & mask;
        int other = Math.max(first, slots[slot]) - first;
        if ((key[other] ^ sought) >>> 1 != 0) {
          slot = slot(sought);
          other = Math.max(first, slots[slot]) - first;
        }
        int isNew = (other - 1) >> 31; // all bits set, as in OUTSIDE
        facet[0] = own;
        senses[0] = sense;
        int partner = facet[other];
        if (senses[other] != sense && pair == null) {
          pair =
              new int[] {
                senses[other] == MATCHED && sense != (keys[other] & 1)
                    ? beyond[number(partner)]
                    : partner >> SIDE_BITS,
                own >> SIDE_BITS
              };
        }
        senses[k] = 1 - sense;
        senses[other] = MATCHED;
        slots[slot] = first + (other | (k & isNew));
        neighbour[width * (own >> SIDE_BITS) + (own & 7)] = partner >> SIDE_BITS | isNew;
        neighbour[width * (partner >> SIDE_BITS) + (partner & 7)] = own >> SIDE_BITS | isNew;
      }
    }

    private void seek(int k, int vertex) {
      int place =
          table[slot(key(sought.items(), sought.start()[k], IN_TURN[sought.size(k)], vertex))]
              - base;
      found[k] = place > 0 ? number(facets[place]) : -1;
    }

    /** Returns the slot that holds a key, whatever its sense, or else a free one. */
    private int slot(long key) {
      int mask = table.length - 1;
      int slot = hash(key) & mask;
      keys[0] = key;
      while ((keys[Math.max(0, table[slot] - base)] ^ key) >>> 1 != 0) {
        slot = (slot + 1) & mask;
      }
      return slot;
    }

    private static int hash(long key) {
      return (int) (((key >> 1) * 0x9e3779b97f4a7c15L) >>> 36);
    }

    private int number(int facet) {
      return sides * (facet >> SIDE_BITS) + (facet & 7);
    }
  }
}
