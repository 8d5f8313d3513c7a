package trowel.internal.problem;

import java.util.List;

/** A known solution and its gradient, one field per axis. */
public record Exact(Field value, List<Field> gradient) {}
