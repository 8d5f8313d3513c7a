package trowel.internal.comm;

/** The messages and bytes that a rank has sent, and the time that it has spent waiting. */
public record Traffic(long messages, long bytes, long waitingNanos) {}
