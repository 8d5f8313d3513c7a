package trowel.internal.memory;

import trowel.internal.comm.Communicator;
import trowel.internal.util.InputException;
import trowel.internal.util.Text;

/** The memory that a run needs. */
public record Footprint(double cells, double bytesPerCell) {
  /** The same run, if it keeps the factors of the interiors to solve again. */
  public Footprint keepingFactors() {
    return new Footprint(cells, 2 * bytesPerCell);
  }

  /** Refuses a run that cannot fit. */
  public void requireRoom(Communicator comm) {
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (cells * bytesPerCell > heap * comm.size()) {
      throw new InputException(
          ("the mesh has %s cells and needs more than %s GB of memory, where the heap is %s GB;"
                  + " use fewer cells or refinements, or more hosts")
              .formatted(
                  Text.number(cells),
                  Text.number(cells * bytesPerCell / 1e9),
                  Text.number(heap / 1e9)));
    }
  }
}
