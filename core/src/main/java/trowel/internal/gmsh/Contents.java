package trowel.internal.gmsh;

import java.util.List;

/** What a file holds. The elements are listed by their dimension, from 0 to 3. */
record Contents(Nodes nodes, List<Elements> elements, Groups groups) {
  Contents() {
    this(
        new Nodes(),
        List.of(new Elements(), new Elements(), new Elements(), new Elements()),
        new Groups());
  }

  /** The greatest dimension of an element, or 0. */
  int dimension() {
    int d = 3;
    while (d > 0 && elements.get(d).count() == 0) {
      d--;
    }
    return d;
  }
}
