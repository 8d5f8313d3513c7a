package trowel.internal.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import trowel.internal.io.build.BodyChunk;
import trowel.internal.mesh.generate.Box;
import trowel.internal.mesh.partition.MeshPartitioner;
import trowel.internal.mesh.refine.SubdomainMesh;
import trowel.internal.mesh.refine.UnstructuredSubdomain;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.partition.PartLoader.Entry;
import trowel.internal.problem.PartSource;
import trowel.internal.util.SpareCores;

/**
 * Cuts the parts into the subdomains of the first mesh. Each rank cuts the chunks that it holds.
 */
final class PartCutter {
  private final Domain domain;
  private final int refine;
  private final List<SubdomainDescriptor> subdomains = new ArrayList<>();
  private final List<BorderMerger.Cutting> cuttings = new ArrayList<>();

  private PartCutter(Domain domain, int refine) {
    this.domain = domain;
    this.refine = refine;
  }

  /** Returns the subdomains that this rank has cut. Collective. */
  static List<SubdomainDescriptor> cut(Domain domain, List<Entry> entries, int refine) {
    PartCutter cutter = new PartCutter(domain, refine);
    for (int part = 0; part < entries.size(); part++) {
      Entry entry = entries.get(part);
      if (entry.source() instanceof PartSource.FromBox from) {
        cutter.cutBox(part, from.box());
      }
      for (BodyChunk chunk : entry.chunks()) {
        cutter.cutChunk(part, chunk, entry.body());
      }
    }
    if (entries.stream().anyMatch(entry -> entry.body().chunks() > 1)) {
      cutter.subdomains.addAll(BorderMerger.merge(domain, refine, cutter.cuttings));
    }
    return cutter.subdomains;
  }

  /**
   * A box that is small or has no jump in its diffusion is cut by its indices, which is so cheap
   * that every rank does it. Any other is cut by one rank.
   */
  private void cutBox(int part, Box box) {
    int size = domain.subdomainCells();
    if (box.cellCount() << (domain.dimension() * refine) <= size
        || !MaterialLabels.mayJump(domain.materials(domain.physics(), part).get(0))) {
      add(part, MeshPartitioner.cut(box, refine, size), true);
    } else if (part % domain.comm().size() == domain.comm().rank()) {
      cutWhole(part, box::mesh);
    }
  }

  private void cutChunk(int part, BodyChunk chunk, BodySummary body) {
    if (body.chunks() == 1) {
      cutWhole(part, chunk::mesh);
      return;
    }
    for (SubdomainMesh piece :
        MeshPartitioner.cut(
            chunk.mesh(),
            chunk.components(),
            body.cells(),
            refine,
            domain.subdomainCells(),
            domain.labels(part))) {
      cuttings.add(new BorderMerger.Cutting(part, chunk.chunk(), (UnstructuredSubdomain) piece));
    }
  }

  /** The other ranks may have nothing to cut meanwhile, so their cores help. */
  private void cutWhole(int part, Supplier<Mesh> mesh) {
    add(
        part,
        SpareCores.lend(
            domain.comm().size(),
            () ->
                MeshPartitioner.cut(
                    mesh.get(), refine, domain.subdomainCells(), domain.labels(part))),
        false);
  }

  private void add(int part, List<SubdomainMesh> pieces, boolean replicated) {
    pieces.forEach(
        piece -> subdomains.add(SubdomainDescriptor.initial(part, 0, piece, replicated)));
  }
}
