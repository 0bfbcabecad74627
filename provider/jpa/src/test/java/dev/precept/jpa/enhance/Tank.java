package dev.precept.jpa.enhance;

import java.util.Date;
import java.util.List;

/** What the tests see of the classes in {@link Vessels}, whichever loader has them. */
public interface Tank {
    void rename(String name);

    void add(long litres);

    /** Writes to another instance's field. */
    void pourInto(Tank other);

    Date filled();

    List<String> labels();

    Runnable lid();

    /** The state as text. */
    String describe();
}
