package onebit.protocol.node;

/**
 * What a node keeps across a reboot once a trial has ended with an answer.
 *
 * @param trial the trial that it came from
 * @param action the action to hold
 * @param utility the utility that it had there, or NaN if that was not measured
 */
public record Commitment(int trial, int action, double utility) {}
