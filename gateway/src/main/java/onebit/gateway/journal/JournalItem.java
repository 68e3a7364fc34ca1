package onebit.gateway.journal;

/** What one record holds: an {@link Entry}, which readers of a journal are shown, or an {@link Annex}, which they are not. */
interface JournalItem {}
