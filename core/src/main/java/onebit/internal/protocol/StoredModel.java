package onebit.internal.protocol;

/**
 * What a tracking node has learnt of its own reading, as it keeps it across a reboot.
 *
 * @param trial the trial that it belongs to
 * @param bytes what the learner saved; nobody changes them
 */
@SuppressWarnings("ArrayRecordComponent")
public record StoredModel(int trial, byte[] bytes) {}
