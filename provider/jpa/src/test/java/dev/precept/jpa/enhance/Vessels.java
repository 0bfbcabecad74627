package dev.precept.jpa.enhance;

import dev.precept.mapping.ChangeTracking;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;

/** Entities that are enhanced as a {@link DocumentLoader} defines them. */
public final class Vessels {
    private Vessels() {}

    @Embeddable
    public static class Lid implements Runnable {
        int turns;

        @Override
        public void run() {
            turns++;
        }
    }

    @MappedSuperclass
    public abstract static class Vessel implements Tank {
        @Id
        private int id;

        private String name = "new";
        private long litres = 1;
        private Date filled = new Date(0);
        private Lid lid = new Lid();

        protected Vessel(int id) {
            this.id = id;
        }

        @Override
        public void rename(String name) {
            this.name = name;
        }

        @Override
        public void add(long more) {
            litres += more;
        }

        @Override
        public void pourInto(Tank other) {
            ((Vessel) other).litres += litres;
        }

        @Override
        public Date filled() {
            return filled;
        }

        @Override
        public Runnable lid() {
            return lid;
        }

        @Override
        public List<String> labels() {
            return List.of();
        }

        @Override
        public String describe() {
            return name + " " + litres + " " + filled.getTime() + " " + lid.turns + " " + List.copyOf(labels());
        }
    }

    @Entity(name = "Barrel")
    public static class Barrel extends Vessel {
        @ElementCollection
        private List<String> labels = new ArrayList<>();

        protected Barrel() {
            this(0);
        }

        public Barrel(int id) {
            super(id);
        }

        @Override
        public List<String> labels() {
            return labels;
        }
    }

    @Entity(name = "Stated")
    @ChangeTracking(ChangeTracking.Policy.IMPLICIT)
    public static class Stated extends Vessel {
        protected Stated() {
            this(0);
        }

        public Stated(int id) {
            super(id);
        }
    }

    /** Any class of the package can write its field. */
    @Entity(name = "Leaky")
    public static class Leaky extends Vessel {
        int holes;

        protected Leaky() {
            this(0);
        }

        public Leaky(int id) {
            super(id);
        }
    }

    /** A nested class writes its field. */
    @Entity(name = "Tapped")
    public static class Tapped extends Vessel {
        private int drips;

        protected Tapped() {
            this(0);
        }

        public Tapped(int id) {
            super(id);
        }

        @Override
        public Runnable lid() {
            return new Runnable() {
                @Override
                public void run() {
                    drips++;
                }
            };
        }
    }
}
