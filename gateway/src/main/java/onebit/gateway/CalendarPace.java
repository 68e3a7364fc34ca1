package onebit.gateway;

import java.time.Clock;
import java.time.LocalTime;
import java.time.ZoneId;
import onebit.internal.protocol.Pace;
import onebit.internal.schedule.ProbingHours;

/** Real time, with a calendar that stamps moves and says when a fleet may probe. Nothing else goes by the calendar. */
record CalendarPace(Clock calendar, ProbingHours hours) implements Pace {
    static CalendarPace local(ProbingHours hours) {
        return new CalendarPace(Clock.system(ZoneId.systemDefault()), hours);
    }

    @Override
    public long epochMillis(long now) {
        return calendar.millis();
    }

    @Override
    public boolean mayProbe() {
        return hours.allow(LocalTime.now(calendar));
    }

    /** Returns whether a fleet may now give up its models for new ones. */
    boolean mayStartOver() {
        return hours.allowLongWork(LocalTime.now(calendar));
    }
}
